import type { Clock } from './clock';
import { StompError } from './frame';

/** Faster beats would only cost time. */
const SHORTEST_MS = 100;
const LONGEST_MS = 2 ** 30;

/** Beats as often as the client asked, and gives it up after two of its own beats have failed to come. */
export class Heartbeat {
  /** The `heart-beat` header to answer with. */
  readonly agreed: string;
  readonly #stops: (() => void)[] = [];
  #silentPeriods = 0;

  constructor(requested: string, clock: Clock, beat: () => void, giveUp: () => void) {
    if (!/^\d+, *\d+$/.test(requested)) throw new StompError('heart-beat must be two numbers, as in 10000,10000', true);
    const [incoming = 0, outgoing = 0] = requested
      .split(',')
      .map((part) => Number(part) && Math.min(Math.max(Number(part), SHORTEST_MS), LONGEST_MS));
    this.agreed = `${String(outgoing)},${String(incoming)}`;
    const listen = (): void => {
      if (++this.#silentPeriods > 2) giveUp();
    };
    if (outgoing > 0) this.#stops.push(clock.every(outgoing / 2, beat));
    if (incoming > 0) this.#stops.push(clock.every(incoming, listen));
  }

  heard(): void {
    this.#silentPeriods = 0;
  }

  stop(): void {
    for (const stop of this.#stops) stop();
  }
}
