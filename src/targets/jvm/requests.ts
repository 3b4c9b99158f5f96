import type { MessageSnapshot, TracedHeader, TraceEvent, TracePlace } from '../../trace/events';
import type { JmsEvent, JvmError } from './protocol';
import { nextNumber } from './traces';

const MAX_OPEN = 10_000;
/** A consumer sends its reply after its exchange has ended. */
const REPLY_GRACE_MS = 2000;

interface OpenRequest {
  readonly request: number;
  readonly trace: number;
  /** Where the reply is awaited, with each id that it may have. */
  readonly keys: readonly string[];
}

function snapshotOf({ standard, properties, body }: JmsEvent): MessageSnapshot {
  const headers = Object.entries(standard).map(([name, value]): TracedHeader => [
    name,
    { type: 'String', text: String(value) },
  ]);
  return { body, headers: [...properties, ...headers] };
}

/** Pairs the JMS requests of one JVM's exchanges with their replies. */
export class Requests {
  readonly #asked = new Map<string, OpenRequest>();
  readonly #askedBy = new Map<number, OpenRequest>();
  readonly #received = new Map<number, { request: number; replyTo: string | undefined }>();
  readonly #graces = new Map<number, ReturnType<typeof setTimeout>>();

  constructor(
    private readonly placeOf: (trace: number) => TracePlace,
    private readonly emit: (event: TraceEvent) => void,
  ) {}

  take(event: JmsEvent): void {
    const { way, trace, standard } = event;
    const { JMSReplyTo: replyTo, JMSDestination: destination } = standard;
    const isRequest = replyTo !== undefined && replyTo !== destination;
    if (way === 'fetched') this.#answer(event);
    else if (trace === 0) return;
    else if (way === 'sent') this.#reply(event);
    else if (way === 'asked' && isRequest) this.#ask(event);
    else if (isRequest) this.#receive(event);
  }

  /** A step of that exchange, or all of it, has failed. */
  failed(trace: number, at: number, [error]: JvmError): void {
    const open = this.#askedBy.get(trace);
    if (!open || !error) return;
    this.#forget(open);
    const timedOut = error.type.endsWith('TimedOutException');
    this.emit({ type: 'request-failed', at: at / 1000, request: open.request, timedOut, reason: error.message });
  }

  ended(trace: number, at: number, error: JvmError | undefined): void {
    if (error) this.failed(trace, at, error);
    if (!this.#received.has(trace)) return;
    const reason = error ? 'The exchange failed, so no reply was sent.' : 'The route sent no reply to that address.';
    this.#graces.set(
      trace,
      setTimeout(() => this.#unanswered(trace, at, reason), REPLY_GRACE_MS),
    );
  }

  /** The JVM has gone, so what becomes of them is not known. */
  abandonAll(reason: string): void {
    const at = Date.now();
    for (const trace of this.#received.keys()) this.#unanswered(trace, at * 1000, reason);
    for (const { request } of new Set(this.#asked.values()))
      this.emit({ type: 'request-failed', at, request, timedOut: false, reason });
  }

  #settle(trace: number): void {
    clearTimeout(this.#graces.get(trace));
    this.#graces.delete(trace);
    this.#received.delete(trace);
  }

  #unanswered(trace: number, at: number, reason: string): void {
    const request = this.#received.get(trace)?.request;
    this.#settle(trace);
    if (request !== undefined) this.emit({ type: 'request-failed', at: at / 1000, request, timedOut: false, reason });
  }

  #open(event: JmsEvent, side: 'requester' | 'responder'): number {
    const { JMSDestination = '', JMSReplyTo = '', JMSCorrelationID, JMSMessageID = '' } = event.standard;
    const { JMSExpiration, JMSTimestamp } = event.standard;
    const request = nextNumber();
    const { exchange, hop } = this.placeOf(event.trace);
    this.emit({
      type: 'request-opened',
      at: event.at / 1000,
      exchange,
      within: hop,
      request,
      side,
      destination: JMSDestination,
      correlationId: JMSCorrelationID ?? JMSMessageID,
      replyTo: JMSReplyTo,
      timeout: side === 'requester' && JMSExpiration > 0 ? JMSExpiration - JMSTimestamp : undefined,
      message: snapshotOf(event),
    });
    return request;
  }

  #ask(event: JmsEvent): void {
    const { JMSReplyTo = '', JMSCorrelationID, JMSMessageID } = event.standard;
    const keys = [JMSCorrelationID, JMSMessageID].flatMap((id) => (id === undefined ? [] : `${JMSReplyTo} ${id}`));
    const open = { request: this.#open(event, 'requester'), trace: event.trace, keys };
    for (const key of keys) this.#asked.set(key, open);
    this.#askedBy.set(event.trace, open);
    const [oldest] = this.#asked.values();
    if (oldest && this.#asked.size > MAX_OPEN) this.#forget(oldest);
  }

  #answer(event: JmsEvent): void {
    const { JMSDestination = '', JMSCorrelationID = '' } = event.standard;
    const open = this.#asked.get(`${JMSDestination} ${JMSCorrelationID}`);
    if (!open) return;
    this.#forget(open);
    this.emit({ type: 'request-answered', at: event.at / 1000, request: open.request, message: snapshotOf(event) });
  }

  #forget({ keys, trace }: OpenRequest): void {
    for (const key of keys) this.#asked.delete(key);
    this.#askedBy.delete(trace);
  }

  #receive(event: JmsEvent): void {
    this.#received.set(event.trace, { request: this.#open(event, 'responder'), replyTo: event.standard.JMSReplyTo });
  }

  #reply(event: JmsEvent): void {
    const { request, replyTo } = this.#received.get(event.trace) ?? {};
    if (request === undefined || replyTo !== event.standard.JMSDestination) return;
    this.#settle(event.trace);
    this.emit({ type: 'request-answered', at: event.at / 1000, request, message: snapshotOf(event) });
  }
}
