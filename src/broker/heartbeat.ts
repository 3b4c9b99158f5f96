import { StompError } from './frame';

/** Faster beats would only cost time. */
const SHORTEST_MS = 100;
const LONGEST_MS = 2 ** 30;

/** Beats as often as the client asked, and gives it up after two of its own beats have failed to come. */
export class Heartbeat {
  /** The `heart-beat` header to answer with. */
  readonly agreed: string;
  readonly #timers: ReturnType<typeof setInterval>[] = [];
  #silentPeriods = 0;

  constructor(requested: string, beat: () => void, giveUp: () => void) {
    if (!/^\d+, *\d+$/.test(requested)) throw new StompError('heart-beat must be two numbers, as in 10000,10000', true);
    const [incoming = 0, outgoing = 0] = requested
      .split(',')
      .map((part) => Number(part) && Math.min(Math.max(Number(part), SHORTEST_MS), LONGEST_MS));
    this.agreed = `${String(outgoing)},${String(incoming)}`;
    if (outgoing > 0) this.#timers.push(setInterval(beat, outgoing / 2));
    if (incoming > 0) {
      this.#timers.push(
        setInterval(() => {
          if (++this.#silentPeriods > 2) giveUp();
        }, incoming),
      );
    }
  }

  heard(): void {
    this.#silentPeriods = 0;
  }

  stop(): void {
    this.#timers.forEach(clearInterval);
  }
}
