import { BrokerError } from '../messaging/broker-settings';
import type { BrokerConnection } from '../messaging/broker-connection';
import type { NodeId } from '../model/node';
import type { PlaceholderSources } from '../model/placeholders';
import type { LogLevel, TraceEvent } from '../trace/events';
import type { CamelError } from '../values/camel-error';
import { systemClock, type Clock } from './clock';
import type { Exchange } from './exchange';
import { asCamelError, type Processor } from './processor';
import { Tracer } from './tracer';

/** What the engine needs from the page or the command line. */
export interface EngineHost {
  readonly placeholders: PlaceholderSources;
  readonly clock?: Clock;
  /** Without it, steps are compiled with no tracing in them. */
  readonly onTrace?: (event: TraceEvent) => void;
  readonly onLog?: (level: LogLevel, logger: string, text: string) => void;
  /** An exchange of a route has failed. */
  readonly onFailure?: (error: CamelError, node: NodeId) => void;
}

/** Where an exchange comes from: a route's `from`, or the user. */
export interface Origin {
  readonly endpoint: string;
  readonly route?: { readonly id: string; readonly from: NodeId };
}

/** What the compiled routes of one engine share while they run. */
export class Runtime {
  readonly clock: Clock;
  readonly tracer: Tracer | undefined;
  /** The routes that consume `direct:` endpoints, by name. */
  readonly directRoutes = new Map<string, Processor>();
  /** Called when the engine stops, to end whatever is still waiting. */
  readonly onStop: (() => Promise<void> | undefined)[] = [];
  connection: BrokerConnection | undefined;
  #inFlight = 0;
  #onIdle: (() => void)[] = [];

  constructor(readonly host: EngineHost) {
    this.clock = host.clock ?? systemClock;
    this.tracer = host.onTrace && new Tracer(host.onTrace, this.clock);
  }

  get broker(): BrokerConnection {
    if (!this.connection) throw new BrokerError('Not connected to a broker.');
    return this.connection;
  }

  log(exchange: Exchange | undefined, level: LogLevel, logger: string, text: string): void {
    this.tracer?.log(exchange, level, logger, text);
    this.host.onLog?.(level, logger, text);
  }

  /** Takes a new exchange to its end. It does not reject: a failure is left on the exchange. */
  async run(exchange: Exchange, { endpoint, route }: Origin, processor: Processor): Promise<void> {
    exchange.routeId = exchange.fromRouteId = route?.id;
    this.#inFlight++;
    this.tracer?.started(exchange, endpoint, route?.from);
    try {
      const waiting = processor(exchange);
      if (waiting) await waiting;
    } catch (error) {
      exchange.exception = asCamelError(error);
      if (route) this.host.onFailure?.(exchange.exception, exchange.node ?? route.from);
    }
    this.tracer?.finished(exchange);
    if (--this.#inFlight === 0) for (const resolve of this.#onIdle.splice(0)) resolve();
  }

  /** Resolves when no exchange is in flight. */
  idle(): Promise<void> {
    return this.#inFlight === 0 ? Promise.resolve() : new Promise((resolve) => this.#onIdle.push(resolve));
  }
}
