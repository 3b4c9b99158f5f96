import type { Predicate } from '../../expressions/expression';
import type { NodeId } from '../../model/node';
import type { MessageSnapshot, TracedError, TracePlace } from '../../trace/events';
import type { CamelError } from '../../values/camel-error';
import type { Clock } from './clock';
import type { Exchange, Stepping } from './exchange';
import { runCatching, stoppedError, type Processor } from './processor';
import { snapshotOf, traceError, traceOf } from './tracer';

export interface Breakpoint {
  readonly condition?: Predicate;
  /** It stops from this hit on. */
  readonly hitCount?: number;
}

export type Resumption = 'continue' | 'over' | 'into' | 'out';

/** An exchange that waits for the user. */
export interface Stop {
  readonly id: number;
  readonly node: NodeId;
  readonly route: string | undefined;
  readonly message: MessageSnapshot;
  /** Where it stands in the trace, which has the steps that led here. Absent where it is not traced. */
  readonly place?: TracePlace;
  /** Nothing but the user's step has stopped it. */
  readonly isStep?: boolean;
  /** The step has just thrown this. Without it, the step has not run yet. */
  readonly error?: TracedError;
  /** Another program waits for the reply, and its clock does not stop. In epoch milliseconds, or 0 if unknown. */
  readonly requesterWaitsUntil?: number;
  /** Its thread waits with it, so later messages queue behind it, and no time-out is paused. */
  readonly holdsThread?: true;
}

/** As much of an engine's runtime as holding an exchange takes. */
interface Waiting {
  readonly hasStopped: boolean;
  wait<T>(begin: (resolve: (value: T) => void) => () => void): Promise<T>;
}

interface Held {
  readonly exchange: Exchange;
  readonly stop: Omit<Stop, 'message'>;
  /** Of the step that it stands at. */
  readonly depth: number;
  /** Where nothing but the user's step has stopped it. */
  readonly stepping: Stepping | undefined;
  readonly release: () => void;
}

/** Why an exchange stops, where it is not for a breakpoint. */
interface Reason {
  readonly failure?: CamelError;
  readonly stepping?: Stepping | undefined;
}

const FOLLOW_MS = 30_000;

function stepsTo({ depth, thread }: Exchange): boolean {
  return thread?.stepping?.isOver === false && depth <= (thread.stopsWithin ?? -1);
}

interface PausableTimer {
  pause(): void;
  resume(): void;
}

/** Holds single exchanges at their steps. It outlives the engines that it serves. */
export class Debugger {
  breakpoints: ReadonlyMap<NodeId, Breakpoint> = new Map();
  breaksOnExceptions = false;
  readonly #hits = new Map<NodeId, number>();
  readonly #held = new Map<number, Held>();
  readonly #timers = new Set<PausableTimer>();
  readonly #shown = new WeakSet<CamelError>();
  readonly #requesters = new WeakMap<object, number>();
  /** Messages that the user has stepped into, and that no route has taken yet. */
  #followed: { readonly key: string; readonly until: number; readonly stepping: Stepping | undefined }[] = [];
  #stopsMade = 0;

  constructor(private readonly onChange: (stops: Stop[]) => void) {}

  /** Whether an exchange may come to be held, for who knows how long. */
  get isArmed(): boolean {
    return this.breakpoints.size > 0 || this.breaksOnExceptions || this.#held.size > 0;
  }

  resetHits(): void {
    this.#hits.clear();
  }

  /** `processor` is the step with its tracing, so the user's changes show as the message that it was given. */
  before(node: NodeId, runtime: Waiting, processor: Processor): Processor {
    return (exchange) => {
      const isAtBreakpoint = this.#hitsBreakpoint(node, exchange);
      if (!isAtBreakpoint && !stepsTo(exchange)) return processor(exchange);
      const stepping = isAtBreakpoint ? undefined : exchange.thread?.stepping;
      return this.#hold(exchange, node, runtime, { stepping }).then(() => processor(exchange));
    };
  }

  /** Stops where a failure is thrown, before any handler sees it. */
  after(node: NodeId, runtime: Waiting, processor: Processor): Processor {
    return (exchange) =>
      this.breaksOnExceptions
        ? runCatching(processor, exchange, async (failure) => {
            if (!failure.chain.some((error) => this.#shown.has(error)) && !runtime.hasStopped) {
              this.#shown.add(failure);
              await this.#hold(exchange, node, runtime, { failure });
            }
            throw failure;
          })
        : processor(exchange);
  }

  /** A message leaves for a broker. `key` is what its receiver can tell it by. */
  sending(exchange: Exchange, key: () => string): void {
    const { stopsWithin, stepping } = exchange.thread ?? {};
    if (stopsWithin === Infinity) this.#followed.push({ key: key(), until: Date.now() + FOLLOW_MS, stepping });
  }

  received(exchange: Exchange, key: () => string, requesterWaitsUntil: number | undefined): void {
    if (requesterWaitsUntil !== undefined) this.#requesters.set((exchange.thread ??= {}), requesterWaitsUntil);
    if (this.#followed.length === 0) return;
    const own = key();
    const followed = this.#followed.find((one) => one.key === own && one.until > Date.now());
    if (followed) Object.assign((exchange.thread ??= {}), { stopsWithin: Infinity, stepping: followed.stepping });
    this.#followed = this.#followed.filter((one) => one.key !== own && one.until > Date.now());
  }

  exchangeAt(stop: number): Exchange {
    const held = this.#held.get(stop);
    if (!held) throw new Error('That exchange is no longer stopped.');
    return held.exchange;
  }

  resume(stop: number, how: Resumption): void {
    const held = this.#held.get(stop);
    if (!held) return;
    const thread = (held.exchange.thread ??= {});
    if (how === 'continue') this.#endStepping(thread.stepping);
    else {
      thread.stopsWithin = { over: held.depth, into: Infinity, out: held.depth - 1 }[how];
      if (thread.stepping?.isOver !== false) thread.stepping = { isOver: false };
    }
    held.release();
  }

  /** The sender of a message that was stepped into goes on too, where it has not met a breakpoint. */
  #endStepping(stepping: Stepping | undefined): void {
    if (!stepping) return;
    stepping.isOver = true;
    for (const held of [...this.#held.values()]) if (held.stepping === stepping) held.release();
  }

  publish(): void {
    this.onChange([...this.#held.values()].map(({ stop, exchange }) => ({ ...stop, message: snapshotOf(exchange) })));
  }

  timeOut(clock: Clock, milliseconds: number, call: () => void): () => void {
    let [left, since, cancel] = [milliseconds, 0, (): void => undefined];
    const end = (): void => {
      cancel();
      this.#timers.delete(timer);
    };
    const timer: PausableTimer = {
      pause() {
        cancel();
        left -= clock.now() - since;
      },
      resume() {
        since = clock.now();
        cancel = clock.after(Math.max(left, 0), () => {
          end();
          call();
        });
      },
    };
    this.#timers.add(timer);
    if (this.#held.size === 0) timer.resume();
    return end;
  }

  #hitsBreakpoint(node: NodeId, exchange: Exchange): boolean {
    const breakpoint = this.breakpoints.get(node);
    if (!breakpoint) return false;
    try {
      if (breakpoint.condition && !breakpoint.condition(exchange)) return false;
    } catch {
      // The user can see why the condition fails only if the exchange stops.
    }
    const hits = (this.#hits.get(node) ?? 0) + 1;
    this.#hits.set(node, hits);
    return hits >= (breakpoint.hitCount ?? 1);
  }

  async #hold(exchange: Exchange, node: NodeId, runtime: Waiting, { failure, stepping }: Reason): Promise<void> {
    if (runtime.hasStopped) throw stoppedError();
    const id = ++this.#stopsMade;
    const thread = (exchange.thread ??= {});
    thread.stopsWithin = undefined;
    const stop = {
      id,
      node,
      route: exchange.routeId,
      place: { exchange: traceOf(exchange).id, hop: traceOf(exchange).hop },
      isStep: stepping !== undefined,
      error: traceError(failure),
      requesterWaitsUntil: this.#requesters.get(thread),
    };
    await runtime.wait<undefined>((resolve) => {
      if (this.#held.size === 0) for (const timer of this.#timers) timer.pause();
      this.#held.set(id, { exchange, stop, depth: exchange.depth, stepping, release: () => resolve(undefined) });
      this.publish();
      return () => {
        this.#held.delete(id);
        if (this.#held.size === 0) for (const timer of this.#timers) timer.resume();
        this.publish();
      };
    });
  }
}
