import type { NodeId } from '../model/node';
import type { TraceEvent } from './events';

export interface StepCount {
  readonly completed: number;
  readonly failed: number;
  readonly inFlight: number;
  /** Of the exchanges that have left, in milliseconds. */
  readonly meanTime: number;
  readonly maxTime: number;
}

const NO_COUNT: StepCount = { completed: 0, failed: 0, inFlight: 0, meanTime: 0, maxTime: 0 };

/** Counts for each step. Those of a route are the counts of its `from`. */
export class Statistics {
  readonly #counts = new Map<NodeId, StepCount>();
  readonly #open = new Map<string, { readonly node: NodeId; readonly at: number }>();

  add(event: TraceEvent): void {
    if (event.type === 'step-entered') this.#enter(event.node);
    else if (event.type === 'step-left') this.#leave(event.node, event.took, event.failed);
    else if (event.type === 'exchange-started' && event.node) {
      this.#open.set(event.exchange, { node: event.node, at: event.at });
      this.#enter(event.node);
    } else if (event.type === 'exchange-finished') {
      const start = this.#open.get(event.exchange);
      this.#open.delete(event.exchange);
      if (start) this.#leave(start.node, event.at - start.at, event.error !== undefined);
    }
  }

  /** The same object until the count changes. */
  of(node: NodeId): StepCount {
    return this.#counts.get(node) ?? NO_COUNT;
  }

  reset(): void {
    for (const [node, { inFlight }] of this.#counts) this.#counts.set(node, { ...NO_COUNT, inFlight });
  }

  #enter(node: NodeId): void {
    const { completed, failed, inFlight, meanTime, maxTime } = this.of(node);
    this.#counts.set(node, { completed, failed, inFlight: inFlight + 1, meanTime, maxTime });
  }

  #leave(node: NodeId, took: number, hasFailed: boolean): void {
    const { completed, failed, inFlight, meanTime, maxTime } = this.of(node);
    this.#counts.set(node, {
      completed: completed + Number(!hasFailed),
      failed: failed + Number(hasFailed),
      inFlight: inFlight - 1,
      meanTime: meanTime + (took - meanTime) / (completed + failed + 1),
      maxTime: Math.max(maxTime, took),
    });
  }
}
