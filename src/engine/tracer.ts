import { labelOf } from '../catalog/describe';
import type { NodeId, RouteNode } from '../model/node';
import type { LogLevel, MessageSnapshot, TracedError, TracedRequest, TraceEvent } from '../trace/events';
import { MAX_TRACED_LENGTH, traceHeaders, traceValue } from '../trace/snapshot';
import type { CamelError } from '../values/camel-error';
import type { HeaderMap } from '../values/header-map';
import type { Value } from '../values/value';
import type { Clock } from './clock';
import type { Exchange } from './exchange';
import { runThen, type Processor } from './processor';

interface ExchangeTrace {
  depth: number;
  /** What the last snapshot was made of. */
  body?: Value;
  headers?: HeaderMap;
  revision?: number;
  snapshot?: MessageSnapshot;
  /** The failure that a step has already been blamed for. */
  blamed?: CamelError;
}

export interface OpenRequest {
  answered(reply: MessageSnapshot): void;
  failed(reason: string, timedOut?: boolean): void;
}

// Shared by all engines, because one store outlives several of them.
let eventsNumbered = 0;

const traceError = (error: CamelError | undefined): TracedError | undefined =>
  error && { type: error.javaType, message: error.message };

/** Reports what exchanges do as trace events. */
export class Tracer {
  readonly #traces = new WeakMap<Exchange, ExchangeTrace>();

  constructor(
    private readonly emit: (event: TraceEvent) => void,
    private readonly clock: Clock,
  ) {}

  /** Reuses whatever did not change since the last one, which keeps tracing cheap and the store small. */
  snapshot(exchange: Exchange): MessageSnapshot {
    const trace = this.#traceOf(exchange);
    const { body, headers } = exchange;
    const last = trace.snapshot;
    const sameBody = last && trace.body === body;
    const sameHeaders = last && trace.headers === headers && trace.revision === headers.revision;
    if (sameBody && sameHeaders) return last;
    trace.body = body;
    trace.headers = headers;
    trace.revision = headers.revision;
    trace.snapshot = {
      body: sameBody ? last.body : traceValue(body),
      headers: sameHeaders ? last.headers : traceHeaders(headers),
    };
    return trace.snapshot;
  }

  started(exchange: Exchange, endpoint: string, node: NodeId | undefined): void {
    const { id, pattern, fromRouteId: route } = exchange;
    const message = this.snapshot(exchange);
    this.emit({
      type: 'exchange-started',
      at: this.clock.now(),
      exchange: id,
      node,
      route,
      endpoint,
      pattern,
      message,
    });
  }

  finished(exchange: Exchange): void {
    this.emit({
      type: 'exchange-finished',
      at: this.clock.now(),
      exchange: exchange.id,
      error: traceError(exchange.exception),
    });
  }

  step(node: RouteNode, route: string, processor: Processor): Processor {
    const { id, kind } = node;
    const label = labelOf(node);
    return (exchange) => {
      const trace = this.#traceOf(exchange);
      const hop = ++eventsNumbered;
      const message = this.snapshot(exchange);
      this.emit({
        type: 'step-entered',
        at: this.clock.now(),
        exchange: exchange.id,
        hop,
        node: id,
        route,
        kind,
        label,
        depth: trace.depth++,
        message,
      });
      return runThen(processor, exchange, (failure) => {
        trace.depth--;
        const error = failure === trace.blamed ? undefined : traceError(failure);
        trace.blamed = failure;
        this.emit({ type: 'step-left', at: this.clock.now(), hop, node: id, message: this.snapshot(exchange), error });
      });
    };
  }

  request(exchange: Exchange, details: TracedRequest): OpenRequest {
    const request = ++eventsNumbered;
    this.emit({ type: 'request-opened', at: this.clock.now(), exchange: exchange.id, request, ...details });
    return {
      answered: (message) => {
        this.emit({ type: 'request-answered', at: this.clock.now(), request, message });
      },
      failed: (reason, timedOut = false) => {
        this.emit({ type: 'request-failed', at: this.clock.now(), request, reason, timedOut });
      },
    };
  }

  log(exchange: Exchange | undefined, level: LogLevel, logger: string, text: string): void {
    const shown = text.length > MAX_TRACED_LENGTH ? `${text.slice(0, MAX_TRACED_LENGTH)}…` : text;
    this.emit({ type: 'log', at: this.clock.now(), exchange: exchange?.id, level, logger, text: shown });
  }

  #traceOf(exchange: Exchange): ExchangeTrace {
    let trace = this.#traces.get(exchange);
    if (!trace) this.#traces.set(exchange, (trace = { depth: 0 }));
    return trace;
  }
}
