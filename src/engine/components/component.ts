import type { Exchange } from '../exchange';
import type { Options } from '../options';
import type { Processor } from '../processor';
import type { Runtime } from '../runtime';

export interface EndpointContext {
  /** The URI between its scheme and its options. */
  readonly path: string;
  /** An option that the component leaves unread marks the step as unable to run. */
  readonly options: Options;
  readonly runtime: Runtime;
  readonly note: (message: string) => void;
}

/** The route behind a consumer. */
export interface ConsumedRoute {
  /** Takes a new exchange through the route. `around` adds the consumer's own work, such as replying. */
  run(exchange: Exchange, around?: (steps: Processor) => Processor): Promise<void>;
  /** Takes an exchange that another route began. */
  readonly call: Processor;
}

export interface Consumer {
  start(route: ConsumedRoute): Promise<void> | undefined;
  /** Takes no new messages. Those in flight go on. */
  stop(): Promise<void> | undefined;
}

/** Making a producer or consumer only reads its options: nothing connects until the engine starts. */
export interface Component {
  readonly usesBroker?: true;
  /** Two routes cannot consume the same endpoint. */
  readonly exclusive?: true;
  readonly producer?: (endpoint: EndpointContext) => Processor;
  readonly consumer?: (endpoint: EndpointContext) => Consumer;
}
