import type { NodeId } from '../../model/node';
import type { MessageSnapshot, TraceEvent } from '../../trace/events';
import type { StepPlace } from './placement';
import type { JvmTraceEvent } from './protocol';
import { errorOf, NO_MESSAGE, snapshotAfter } from './snapshots';

/** Far above the engine's own numbers, since one store has the events of all targets. */
let numbered = 2 ** 40;
export const nextNumber = (): number => ++numbered;

const CUT = 'The rest of this exchange is not traced, because the JVM gave more than Signalbox could read.';

interface OpenHop {
  readonly hop: number;
  readonly node: NodeId;
  readonly at: number;
}

interface OpenTrace {
  readonly exchange: string;
  readonly hops: OpenHop[];
  /** Its steps show among those of the exchange that it is a part of, as in the engine. */
  readonly isPart: boolean;
  message: MessageSnapshot;
}

type Of<Type> = Extract<JvmTraceEvent, { type: Type }>;

/** Turns one agent's events into ours. */
export class AgentTraces {
  readonly #open = new Map<number, OpenTrace>();
  readonly #prefix = `jvm${String(nextNumber())}-`;

  constructor(
    private readonly placeOf: (step: number) => StepPlace,
    private readonly pid: () => string,
    private readonly emit: (event: TraceEvent) => void,
  ) {}

  exchangeOf(trace: number): string {
    return this.#open.get(trace)?.exchange ?? this.#prefix + String(trace);
  }

  take(event: JvmTraceEvent): void {
    if (event.type === 'start') return this.#start(event);
    const trace = this.#open.get(event.trace);
    if (!trace) return;
    if (event.type === 'cut') return this.#abandon(event.trace, trace, CUT);
    trace.message = snapshotAfter(event, trace.message);
    if (event.type === 'enter') this.#enter(event, trace);
    else if (event.type === 'leave') this.#leave(event, trace);
    else this.#end(event, trace);
  }

  /** So that nothing stays counted as in flight. */
  abandonAll(reason: string): void {
    for (const [id, trace] of this.#open) this.#abandon(id, trace, reason);
  }

  #start(event: Of<'start'>): void {
    const { step, sentTo = '', pattern, isCopy, partOf } = event;
    const exchange = this.exchangeOf(partOf ?? event.trace);
    const message = snapshotAfter(event, NO_MESSAGE);
    const place = step === undefined ? undefined : this.placeOf(step);
    this.#open.set(event.trace, { exchange, hops: [], message, isPart: partOf !== undefined });
    if (partOf !== undefined) return;
    this.emit({
      type: 'exchange-started',
      at: event.at / 1000,
      exchange,
      node: isCopy ? undefined : place?.node,
      route: place?.route,
      endpoint: place?.origin ?? sentTo.replace(/\?.*/s, ''),
      pattern,
      isCopy: isCopy || undefined,
      jvm: this.pid(),
      message,
    });
  }

  #enter({ step, depth, at: micros }: Of<'enter'>, { exchange, hops, message }: OpenTrace): void {
    const { node, route, kind, label } = this.placeOf(step);
    const hop = nextNumber();
    const at = micros / 1000;
    hops.push({ hop, node, at });
    this.emit({ type: 'step-entered', at, exchange, hop, node, route, kind, label, depth, message });
  }

  #leave({ at: micros, failed, error }: Pick<Of<'leave'>, 'at' | 'failed' | 'error'>, trace: OpenTrace): void {
    const open = trace.hops.pop();
    if (!open) return;
    const at = micros / 1000;
    this.emit({
      type: 'step-left',
      at,
      hop: open.hop,
      node: open.node,
      message: trace.message,
      error: errorOf(error),
      failed: failed ?? false,
      took: at - open.at,
    });
  }

  #end(
    { trace: id, at, error }: Pick<Of<'end'>, 'trace' | 'at' | 'error'>,
    { exchange, message, isPart }: OpenTrace,
  ): void {
    this.#open.delete(id);
    if (isPart) return;
    this.emit({ type: 'exchange-finished', at: at / 1000, exchange, error: errorOf(error), message });
  }

  #abandon(id: number, trace: OpenTrace, text: string): void {
    const at = Date.now();
    this.emit({ type: 'log', at, exchange: trace.exchange, level: 'WARN', logger: 'signalbox', text });
    while (trace.hops.length > 0) this.#leave({ at: at * 1000 }, trace);
    this.#end({ trace: id, at: at * 1000 }, trace);
  }
}
