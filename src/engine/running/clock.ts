/** Injected, so that tests of time-outs do not sleep. */
export interface Clock {
  /** Epoch milliseconds, with a fraction. */
  now(): number;
  /** Returns a function that cancels the call. */
  after(milliseconds: number, call: () => void): () => void;
}

/** `setTimeout` fires at once for anything longer. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

// In Node the global is a getter, and tracing asks the time twice a step.
const { performance } = globalThis;
let [origin, checkedAt] = [performance.timeOrigin, -Infinity];

export const systemClock: Clock = {
  now() {
    const elapsed = performance.now();
    if (elapsed - checkedAt > 20) {
      // The precise clock stands still while a laptop sleeps, and messages would then expire as they are sent.
      const drift = Date.now() - origin - elapsed;
      if (Math.abs(drift) > 50) origin += drift;
      checkedAt = elapsed;
    }
    return origin + elapsed;
  },
  after(milliseconds, call) {
    let timer: ReturnType<typeof setTimeout>;
    const wait = (left: number): void => {
      timer =
        left > LONGEST_TIMEOUT ? setTimeout(wait, LONGEST_TIMEOUT, left - LONGEST_TIMEOUT) : setTimeout(call, left);
    };
    wait(milliseconds);
    return () => {
      clearTimeout(timer);
    };
  },
};
