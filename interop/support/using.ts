import { afterAll, beforeAll } from 'vitest';

/** Starts something for the tests of one `describe`. Its fields are there once they run. */
export function using(start) {
  const started = {};
  beforeAll(async () => void Object.assign(started, await start()));
  afterAll(() => started.stop?.());
  return started;
}
