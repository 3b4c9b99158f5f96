import { labelOf } from '../../catalog/describe';
import { masked } from '../../catalog/secrets';
import type { NodeId, RouteNode } from '../../model/node';
import type {
  LogLevel,
  MessageSnapshot,
  TracedDelivery,
  TracedError,
  TracedRequest,
  TraceEvent,
} from '../../trace/events';
import { deadLetterNodeOf } from '../../trace/failures';
import { MAX_TRACED_LENGTH, traceHeaders, traceValue } from '../../trace/snapshot';
import type { CamelError } from '../../values/camel-error';
import type { Clock } from './clock';
import type { Exchange, ExchangeTrace, Origin } from './exchange';
import { runThen, type Processor } from './processor';

export interface OpenRequest {
  answered(reply: MessageSnapshot): void;
  failed(reason: string, timedOut?: boolean): void;
}

// Shared by all engines, because one store outlives several of them.
let eventsNumbered = 0;

export const traceError = (error: CamelError | undefined): TracedError | undefined =>
  error && { type: error.javaType, message: error.message };

export const traceOf = (exchange: Exchange): ExchangeTrace =>
  (exchange.trace ??= {
    id: exchange.id,
    hop: undefined,
    strand: undefined,
    body: null,
    headers: undefined,
    headersRevision: 0,
    revision: 0,
    snapshot: undefined,
    blamed: undefined,
  });

/** Reuses whatever did not change since the last one, which keeps tracing cheap and the store small. */
export function snapshotOf(exchange: Exchange): MessageSnapshot {
  const trace = traceOf(exchange);
  const { body, headers, revision } = exchange;
  const last = trace.snapshot;
  const sameBody = last && trace.body === body;
  const sameHeaders = last && trace.headers === headers && trace.headersRevision === headers.revision;
  const sameRest = last ? trace.revision === revision && trace.headers === headers : revision === 0;
  if (sameBody && sameHeaders && sameRest) return last;
  trace.body = body;
  trace.headers = headers;
  trace.headersRevision = headers.revision;
  trace.revision = revision;
  return (trace.snapshot = {
    body: sameBody ? last.body : traceValue(body),
    headers: sameHeaders ? last.headers : traceHeaders(headers, last?.headers),
    properties: sameRest || revision === 0 ? last?.properties : traceHeaders(exchange.properties, last?.properties),
    variables: sameRest || revision === 0 ? last?.variables : traceHeaders(exchange.variables, last?.variables),
  });
}

/** Reports what exchanges do as trace events. */
export class Tracer {
  constructor(
    private readonly emit: (event: TraceEvent) => void,
    private readonly clock: Clock,
  ) {}

  started(exchange: Exchange, { endpoint, route, isCopy }: Origin): void {
    const { id, pattern } = exchange;
    const message = snapshotOf(exchange);
    this.emit({
      type: 'exchange-started',
      at: this.clock.now(),
      exchange: id,
      node: isCopy ? undefined : route?.from,
      route: route?.id,
      endpoint,
      pattern,
      message,
      isCopy,
      madeBy: exchange.madeBy,
    });
    if (!exchange.received) return;
    this.emit({ type: 'message-received', at: this.clock.now(), exchange: id, ...exchange.received });
  }

  finished(exchange: Exchange): void {
    this.emit({
      type: 'exchange-finished',
      at: this.clock.now(),
      exchange: exchange.id,
      error: traceError(exchange.failure),
      message: snapshotOf(exchange),
    });
  }

  step(node: RouteNode, route: string, processor: Processor): Processor {
    return this.#hop(node.id, node.kind, labelOf(node), route, processor);
  }

  /** A hand-off that is no step of the route, and shows as one. */
  deadLetter(kind: string, uri: string, route: string, processor: Processor): Processor {
    return this.#hop(deadLetterNodeOf(route), kind, masked('', uri), route, processor);
  }

  sent(exchange: Exchange, delivery: TracedDelivery): void {
    const { id, hop } = traceOf(exchange);
    this.emit({ type: 'message-sent', at: this.clock.now(), exchange: id, within: hop, ...delivery });
  }

  #hop(id: NodeId, kind: string, label: string, route: string, processor: Processor): Processor {
    return (exchange) => {
      const trace = traceOf(exchange);
      const hop = ++eventsNumbered;
      const within = trace.hop;
      const at = this.clock.now();
      trace.hop = hop;
      this.emit({
        type: 'step-entered',
        at,
        exchange: trace.id,
        hop,
        node: id,
        route,
        kind,
        label,
        depth: exchange.depth++,
        within,
        strand: trace.strand,
        message: snapshotOf(exchange),
      });
      return runThen(processor, exchange, (failure) => {
        exchange.depth--;
        trace.hop = within;
        const error = failure === trace.blamed ? undefined : traceError(failure);
        trace.blamed = failure;
        const now = this.clock.now();
        this.emit({
          type: 'step-left',
          at: now,
          hop,
          node: id,
          message: snapshotOf(exchange),
          error,
          took: now - at,
          failed: failure !== undefined,
        });
      });
    };
  }

  request(exchange: Exchange, details: Omit<TracedRequest, 'message'>): OpenRequest {
    const request = ++eventsNumbered;
    this.emit({
      type: 'request-opened',
      at: this.clock.now(),
      exchange: traceOf(exchange).id,
      within: traceOf(exchange).hop,
      request,
      ...details,
      message: snapshotOf(exchange),
    });
    return {
      answered: (message) => this.emit({ type: 'request-answered', at: this.clock.now(), request, message }),
      failed: (reason, timedOut = false) =>
        this.emit({ type: 'request-failed', at: this.clock.now(), request, reason, timedOut }),
    };
  }

  log(exchange: Exchange | undefined, level: LogLevel, logger: string, text: string): void {
    const shown = text.length > MAX_TRACED_LENGTH ? `${text.slice(0, MAX_TRACED_LENGTH)}…` : text;
    this.emit({
      type: 'log',
      at: this.clock.now(),
      exchange: exchange && traceOf(exchange).id,
      within: exchange?.trace?.hop,
      level,
      logger,
      text: shown,
    });
  }
}
