import type { NodeId } from '../../model/node';
import { NO_MESSAGE, type MessageSnapshot, type TraceEvent, type TracePlace } from '../../trace/events';
import { DEAD_LETTER_CHANNEL, deadLetterNodeOf } from '../../trace/failures';
import { Copies, type Original } from './copies';
import type { StepPlace } from './placement';
import type { JmsEvent, JvmTraceEvent } from './protocol';
import { errorOf, snapshotAfter } from './snapshots';

/** Far above the engine's own numbers, since one store has the events of all targets. */
let numbered = 2 ** 40;
export const nextNumber = (): number => ++numbered;

const CUT = 'The rest of this exchange is not traced, because the JVM gave more than Signalbox could read.';

interface OpenHop {
  readonly hop: number;
  readonly node: NodeId;
  readonly at: number;
  readonly depth: number;
}

interface OpenTrace {
  readonly exchange: string;
  readonly hops: OpenHop[];
  /** Its steps show among those of the exchange that it is a part of, as in the engine. */
  readonly strand: number | undefined;
  /** Of a part: the step that waits for it. */
  readonly block: OpenHop | undefined;
  readonly original: Original;
  route: string;
  message: MessageSnapshot;
}

const topOf = ({ hops, block }: OpenTrace): OpenHop | undefined => hops.at(-1) ?? block;

type Of<Type> = Extract<JvmTraceEvent, { type: Type }>;

/** Turns one agent's events into ours. */
export class AgentTraces {
  readonly #open = new Map<number, OpenTrace>();
  readonly #copies = new Copies();
  readonly #prefix = `jvm${String(nextNumber())}-`;

  constructor(
    private readonly stepAt: (step: number) => StepPlace,
    private readonly pid: () => string,
    private readonly emit: (event: TraceEvent) => void,
  ) {}

  placeOf(id: number): TracePlace {
    const trace = this.#open.get(id);
    return { exchange: trace?.exchange ?? this.#prefix + String(id), hop: trace && topOf(trace)?.hop };
  }

  takeJms({ way, trace, at: micros, standard }: JmsEvent): void {
    if (trace === 0 || way === 'fetched') return;
    const { JMSDestination: destination = '', JMSCorrelationID, JMSMessageID = '', JMSRedelivered } = standard;
    const { exchange, hop } = this.placeOf(trace);
    const delivery = { at: micros / 1000, exchange, destination, mark: JMSCorrelationID ?? JMSMessageID };
    if (way === 'consumed') this.emit({ type: 'message-received', ...delivery, isRedelivery: JMSRedelivered });
    else this.emit({ type: 'message-sent', ...delivery, within: hop });
  }

  take(event: JvmTraceEvent): void {
    if (event.type === 'start') return this.#start(event);
    const trace = this.#open.get(event.trace);
    if (!trace) return;
    if (event.type === 'cut') return this.#abandon(event.trace, trace, CUT);
    trace.message = snapshotAfter(event, trace.message);
    if (event.type === 'enter') this.#enter(event.at, this.stepAt(event.step), event.depth, trace);
    else if (event.type === 'deadLetter') this.#enterDeadLetter(event, trace);
    else if (event.type === 'leave') this.#leave(event, trace);
    else this.#end(event, trace);
  }

  /** So that nothing stays counted as in flight. */
  abandonAll(reason: string): void {
    for (const [id, trace] of this.#open) this.#abandon(id, trace, reason);
  }

  #start(event: Of<'start'>): void {
    const { step, sentTo = '', pattern, isCopy, partOf } = event;
    const { exchange } = this.placeOf(partOf ?? event.trace);
    const message = snapshotAfter(event, NO_MESSAGE);
    const place = step === undefined ? undefined : this.stepAt(step);
    const whole = partOf === undefined ? undefined : this.#open.get(partOf);
    const strand = partOf === undefined ? undefined : event.trace;
    const route = place?.route ?? '';
    const trace = {
      exchange,
      hops: [],
      strand,
      block: whole && topOf(whole),
      original: { exchange, makers: [] },
      route,
      message,
    };
    const madeBy = partOf === undefined ? this.#copies.makerOf(event.id, message, place?.origin ?? '') : undefined;
    this.#open.set(event.trace, trace);
    this.#copies.remember(event.id, trace.original);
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
      madeBy,
      message,
    });
  }

  #enter(micros: number, place: Omit<StepPlace, 'origin'>, depth: number, trace: OpenTrace): void {
    const { node, route, kind, label } = place;
    const { exchange, hops, original, strand, message } = trace;
    const within = topOf(trace)?.hop;
    const hop = nextNumber();
    const at = micros / 1000;
    hops.push({ hop, node, at, depth });
    trace.route = route;
    this.#copies.noticeStep(original, { hop, kind, label, message });
    this.emit({ type: 'step-entered', at, exchange, hop, node, route, kind, label, depth, within, strand, message });
  }

  #enterDeadLetter({ at, uri }: Of<'deadLetter'>, trace: OpenTrace): void {
    const { route } = trace;
    const place = { node: deadLetterNodeOf(route), route, kind: DEAD_LETTER_CHANNEL, label: uri.replace(/\?.*/s, '') };
    this.#enter(at, place, (topOf(trace)?.depth ?? -1) + 1, trace);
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
    { exchange, message, strand }: OpenTrace,
  ): void {
    this.#open.delete(id);
    if (strand !== undefined) return;
    this.emit({ type: 'exchange-finished', at: at / 1000, exchange, error: errorOf(error), message });
  }

  #abandon(id: number, trace: OpenTrace, text: string): void {
    const at = Date.now();
    this.emit({ type: 'log', at, exchange: trace.exchange, level: 'WARN', logger: 'signalbox', text });
    while (trace.hops.length > 0) this.#leave({ at: at * 1000 }, trace);
    this.#end({ trace: id, at: at * 1000 }, trace);
  }
}
