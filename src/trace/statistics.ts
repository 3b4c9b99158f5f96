import type { NodeId } from '../model/node';
import type { MessageSnapshot, TraceEvent } from './events';

export interface StepCount {
  readonly completed: number;
  readonly failed: number;
  readonly inFlight: number;
  /** Of the exchanges that have left, in milliseconds. */
  readonly meanTime: number;
  readonly maxTime: number;
}

const NO_COUNT: StepCount = { completed: 0, failed: 0, inFlight: 0, meanTime: 0, maxTime: 0 };

/** Changed in place, since there is an event for it at every step. */
class Tally {
  completed = 0;
  failed = 0;
  inFlight = 0;
  totalTime = 0;
  maxTime = 0;
  /** What was last handed out, while it still holds. */
  count: StepCount | undefined;
  entered: MessageSnapshot | undefined;
  left: MessageSnapshot | undefined;

  enter(message: MessageSnapshot): void {
    this.inFlight++;
    this.entered = message;
    this.count = undefined;
  }

  leave(took: number, hasFailed: boolean): void {
    if (hasFailed) this.failed++;
    else this.completed++;
    this.inFlight--;
    this.totalTime += took;
    if (took > this.maxTime) this.maxTime = took;
    this.count = undefined;
  }
}

/** Counts for each step, and the last message there. Those of a route are the counts of its `from`. */
export class Statistics {
  readonly #tallies = new Map<NodeId, Tally>();
  readonly #open = new Map<string, { readonly node: NodeId; readonly at: number }>();

  add(event: TraceEvent): void {
    if (event.type === 'step-entered') this.#tallyOf(event.node).enter(event.message);
    else if (event.type === 'step-left') {
      const tally = this.#tallyOf(event.node);
      tally.leave(event.took, event.failed);
      if (!event.failed) tally.left = event.message;
    } else if (event.type === 'exchange-started' && event.node) {
      this.#open.set(event.exchange, { node: event.node, at: event.at });
      this.#tallyOf(event.node).enter(event.message);
    } else if (event.type === 'exchange-finished') {
      const start = this.#open.get(event.exchange);
      if (!start) return;
      this.#open.delete(event.exchange);
      this.#tallyOf(start.node).leave(event.at - start.at, event.error !== undefined);
    }
  }

  /** The same object until the count changes. */
  of(node: NodeId): StepCount {
    const tally = this.#tallies.get(node);
    if (!tally) return NO_COUNT;
    const { completed, failed, inFlight, totalTime, maxTime } = tally;
    const meanTime = totalTime / Math.max(completed + failed, 1);
    return (tally.count ??= { completed, failed, inFlight, meanTime, maxTime });
  }

  lastEntered(node: NodeId): MessageSnapshot | undefined {
    return this.#tallies.get(node)?.entered;
  }

  lastLeft(node: NodeId): MessageSnapshot | undefined {
    return this.#tallies.get(node)?.left;
  }

  reset(): void {
    for (const [node, { inFlight }] of this.#tallies) this.#tallies.set(node, Object.assign(new Tally(), { inFlight }));
  }

  #tallyOf(node: NodeId): Tally {
    const known = this.#tallies.get(node);
    if (known) return known;
    const tally = new Tally();
    this.#tallies.set(node, tally);
    return tally;
  }
}
