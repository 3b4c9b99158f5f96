import type { NodeId } from '../../model/node';
import type { RestTemplate } from '../../model/rest';
import type { Exchange } from '../running/exchange';
import type { ExpressionCompiler } from '../languages';
import type { Options } from '../reading/options';
import type { Processor } from '../running/processor';
import type { Program } from '../reading/program';
import type { Runtime } from '../running/runtime';

export interface EndpointContext {
  readonly scheme: string;
  /** The URI between its scheme and its options. */
  readonly path: string;
  /** The URI without its options. */
  readonly address: string;
  /** An option that the component leaves unread marks the step as unable to run. */
  readonly options: Options;
  readonly runtime: Runtime;
  readonly program: Program;
  readonly languages: ExpressionCompiler;
  /** Tells the step that has this endpoint from all others, through reloads. */
  readonly owner: string;
  /** Whether a route begins at the address. Only once all are compiled does it know. */
  readonly isConsumed: (address: string) => boolean;
  readonly note: (message: string, rule?: string) => void;
}

/** The route behind a consumer. */
export interface ConsumedRoute {
  /** Takes a new exchange through the route. `around` adds the consumer's own work, such as replying. */
  run(exchange: Exchange, around?: Around): Promise<void> | undefined;
  /** Takes an exchange that another route began. */
  readonly call: Processor;
  /** The step after which an exchange has nothing left to do. */
  readonly lastNode: NodeId | undefined;
}

export interface RestOperation extends RestTemplate {
  readonly around: Around;
}

export interface Consumer {
  /** A message of the user's for one of these goes straight to it. */
  readonly operations?: readonly RestOperation[];
  start(route: ConsumedRoute): Promise<void> | undefined;
  /** Takes no new messages. Those in flight go on. `isReplaced` is true for a reload. */
  stop(isReplaced: boolean): Promise<void> | undefined;
}

/** Takes one message into the exchange, and resolves to whether one came. A time-out below zero has no end. */
export type Poller = (into: Exchange, timeout: number) => Promise<boolean>;

/** Making a producer or consumer only reads its options: nothing connects until the engine starts. */
export interface Component {
  readonly usesBroker?: true;
  /** For a component of which only some endpoints run here. The others take a stand-in. */
  readonly covers?: (path: string) => boolean;
  /** Nothing can be sent to it, so a message of the user's goes straight into its route. */
  readonly isEntrance?: true;
  /** A stand-in for its whole scheme is used in its place. Projects have them from when it did not run here. */
  readonly yieldsToStandIn?: true;
  /** Whether no second route may consume the same endpoint. */
  readonly exclusive?: (endpoint: EndpointContext) => boolean;
  readonly producer?: (endpoint: EndpointContext) => Processor;
  readonly consumer?: (endpoint: EndpointContext) => Consumer;
  readonly poller?: (endpoint: EndpointContext) => Poller;
}

/** What a consumer does before and after its route's steps. `guard` gives a failure to the route's error handler. */
export type Around = (steps: Processor, guard: (step: Processor) => Processor) => Processor;
