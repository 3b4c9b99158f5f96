/** Injected, so that tests of heart-beats and expiry do not sleep. */
export interface Clock {
  /** Whole epoch milliseconds. */
  now(): number;
  /** Returns a function that stops the calls. */
  every(milliseconds: number, call: () => void): () => void;
}

export const systemClock: Clock = {
  now: Date.now,
  every(milliseconds, call) {
    const timer = setInterval(call, milliseconds);
    return () => clearInterval(timer);
  },
};
