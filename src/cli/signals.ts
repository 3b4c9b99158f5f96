/** Resolves at the first SIGINT or SIGTERM, or once `ended` has settled. A second signal ends the process at once. */
export function untilStopped(ended?: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    // Signal handlers alone do not keep Node running.
    const keepAlive = setInterval(() => undefined, 2 ** 30);
    const stop = (): void => {
      clearInterval(keepAlive);
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
    ended?.then(stop, stop);
  });
}
