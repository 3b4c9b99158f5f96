import { addressOf } from '../catalog/endpoint';
import type { Expression, Predicate } from '../expressions/expression';
import type { NodeId, RouteExpression, RouteNode } from '../model/node';
import { withKnownValues } from '../model/placeholders';
import { noOperationFor, restRequestOf, takerOf } from '../model/rest';
import { parseUri } from '../model/uri';
import { RUN_AGAIN } from '../trace/events';
import { HeaderMap, type Header } from '../values/header-map';
import type { Value } from '../values/value';
import { RouteCompiler, type CompiledRoute } from './compiling/compiler';
import { cached, type Endpoints } from './compiling/endpoints';
import { Exchange, type ExchangePattern } from './running/exchange';
import type { Finding, Report } from './findings';
import type { EngineHost } from './running/host';
import { environmentOf, ExpressionCompiler } from './languages';
import { loadLibraries } from './compiling/libraries';
import type { Processor } from './running/processor';
import { Program } from './reading/program';
import { Resolver } from './reading/resolver';
import { Runtime } from './running/runtime';

export interface MessageParts {
  readonly body: Value;
  readonly headers: readonly Header[];
  readonly properties?: readonly Header[];
  readonly variables?: readonly Header[];
}

export interface OutgoingMessage extends MessageParts {
  readonly uri: string;
  readonly pattern: ExchangePattern;
}

export interface RouteSummary {
  readonly id: string;
  readonly from: NodeId;
  readonly address: string;
  /** False where only the user can give it a message. */
  readonly listens: boolean;
}

/** Why a route that has no errors did not start. */
export interface StartFailure {
  readonly id: string;
  readonly from: NodeId;
  readonly error: Error;
}

export function exchangeOf(pattern: ExchangePattern, { body, headers, properties, variables }: MessageParts): Exchange {
  const exchange = new Exchange(pattern, body, new HeaderMap(headers));
  if (headers.length > 0) exchange.untyped = new Map(headers.filter(([, value]) => typeof value === 'string'));
  if (properties) exchange.properties.setAll(properties);
  if (variables) exchange.variables.setAll(variables);
  return exchange;
}

const becoming =
  ({ body, headers, properties = [], variables = [] }: MessageParts): Processor =>
  (exchange) => {
    exchange.message = { body, headers: new HeaderMap(headers) };
    exchange.properties.clear();
    exchange.properties.setAll(properties);
    exchange.variables.clear();
    exchange.variables.setAll(variables);
    return undefined;
  };

/** The routes of some files, compiled. Making one touches nothing, so it also serves to check them. It starts once. */
export class Engine {
  readonly findings: readonly Finding[];
  readonly #runtime: Runtime;
  readonly #resolver: Resolver;
  readonly #compiler: RouteCompiler;
  readonly #languages: ExpressionCompiler;
  readonly #endpoints: Endpoints;
  #stoppingConsumers: Promise<unknown> | undefined;

  private constructor(files: readonly (readonly RouteNode[])[], host: EngineHost) {
    const runtime = (this.#runtime = new Runtime(host));
    const resolver = (this.#resolver = new Resolver(host.placeholders));
    this.#compiler = new RouteCompiler(runtime, new Program([host.beans ?? [], ...files], host.camel), resolver);
    this.findings = this.#compiler.findings;
    const environment = environmentOf(runtime, resolver);
    const report: Report = ({ kind, message }) =>
      kind === 'note' && runtime.log(undefined, 'WARN', 'signalbox', message);
    this.#languages = new ExpressionCompiler(runtime, resolver, environment, report);
    this.#endpoints = this.#compiler.endpoints.within(
      { routeId: '', resolver, environment },
      'sender',
      this.#languages,
      report,
    );
  }

  static async create(files: readonly (readonly RouteNode[])[], host: EngineHost): Promise<Engine> {
    await loadLibraries(files, host);
    return new Engine(files, host);
  }

  /** The routes that `start` starts. */
  get routes(): RouteSummary[] {
    return this.#compiler.routes.map(({ id, from, address, consumer }) => ({
      id,
      from,
      address,
      listens: consumer !== undefined,
    }));
  }

  /** Those that do not start, because of an error among the findings. */
  get refused(): RouteCompiler['refused'] {
    return this.#compiler.refused;
  }

  consumes(uri: string): boolean {
    const address = addressOf(parseUri(withKnownValues(uri, this.#resolver.sources)));
    return this.#compiler.routes.some((route) => route.address === address) || this.#operationAt(uri) !== undefined;
  }

  /** For a URI that is a request to a REST operation. The message's own headers come before those of the request. */
  #operationAt(uri: string): Processor | undefined {
    const request = restRequestOf(withKnownValues(uri, this.#resolver.sources));
    if (!request) return undefined;
    const all = this.#compiler.routes.flatMap(({ route, operations = [] }) =>
      operations.map((one) => ({ ...one, route })),
    );
    const found = takerOf(all, request);
    if (!found) return undefined;
    return (exchange) => {
      for (const [name, value] of found.headers) if (!exchange.headers.has(name)) exchange.headers.set(name, value);
      if (exchange.body === '') exchange.body = null;
      return found.taker.route.run(exchange, found.taker.around);
    };
  }

  has(node: NodeId): boolean {
    return this.#compiler.has(node);
  }

  /** Resolves once every route is consuming. Where one cannot, none does. */
  async start(): Promise<void> {
    if (this.findings.some(({ kind }) => kind === 'invalid')) throw new Error('Routes with errors cannot start.');
    try {
      await this.#startEach((failure) => {
        throw failure.error;
      });
    } catch (error) {
      await this.stop(0);
      throw error;
    }
  }

  /** Starts every route that can start. */
  async startWhatCan(): Promise<StartFailure[]> {
    const failures: StartFailure[] = [];
    await this.#startEach((failure) => failures.push(failure));
    return failures;
  }

  async #startEach(onFailure: (failure: StartFailure) => void): Promise<void> {
    // A backlog on the broker arrives at once, and must find the other routes ready.
    const ready = new Set(this.#compiler.routes.toSorted((a, b) => Number(a.usesBroker) - Number(b.usesBroker)));
    const attempt = async (route: CompiledRoute, begin: () => Promise<void> | undefined): Promise<void> => {
      try {
        if (ready.has(route)) await begin();
      } catch (error) {
        ready.delete(route);
        onFailure({ id: route.id, from: route.from, error: error as Error });
      }
    };
    for (const route of ready) for (const prepare of route.preparations) await attempt(route, prepare);
    for (const route of ready) await attempt(route, () => route.consumer?.start(route.route));
  }

  /** Resolves to the finished exchange, with its reply or its failure. A bad URI throws at once. */
  send(message: OutgoingMessage): Promise<Exchange> {
    const exchange = exchangeOf(message.pattern, message);
    const running = this.#senderTo(message.uri)(exchange);
    return running ? running.then(() => exchange) : Promise.resolve(exchange);
  }

  readonly #senderTo = cached((uri): Processor => {
    const operation = this.#operationAt(uri);
    if (operation) return operation;
    const origin = { endpoint: addressOf(this.#resolver.endpoint({ uri })) };
    const entrance = this.#compiler.routes.find((route) => route.isEntrance && route.address === origin.endpoint);
    if (entrance) return (exchange) => entrance.route.run(exchange);
    const request = restRequestOf(uri);
    if (request && !this.#languages.standIns.has(origin.endpoint)) throw new Error(noOperationFor(request));
    const send = this.#endpoints.producerAt(uri);
    return (exchange) => this.#runtime.run(exchange, origin, send);
  });

  /**
   * Takes a message through a step and all that follows it in its route. `wholes` has the message that each split or
   * multicast around the step was given, which the route goes on with after the part.
   */
  runFrom(
    node: NodeId,
    pattern: ExchangePattern,
    message: MessageParts,
    wholes: ReadonlyMap<NodeId, MessageParts> = new Map(),
  ): Promise<void> | undefined {
    const exchange = exchangeOf(pattern, message);
    const whole = this.#compiler.routes.find(({ from }) => from === node);
    if (whole) return whole.route.run(exchange);
    const restoring = (block: NodeId): Processor => becoming(wholes.get(block) ?? message);
    const { routeId, rest } = this.#compiler.reentries.from(node, restoring) ?? {};
    if (routeId === undefined || !rest) throw new Error('That is not a step of the routes that are running.');
    exchange.fromRouteId = routeId;
    return this.#runtime.run(exchange, { endpoint: RUN_AGAIN, route: { id: routeId, from: node }, isCopy: true }, rest);
  }

  expression(source: RouteExpression): Expression {
    return this.#languages.expression(source);
  }

  condition(source: RouteExpression): Predicate {
    return this.#languages.predicate(source);
  }

  /**
   * Takes no new messages, and resolves to whether those in flight ended within `grace` milliseconds.
   * Where another engine takes over, what waits in queues and aggregators is left to that one.
   */
  async drain(grace: number, isReplaced: boolean): Promise<boolean> {
    const runtime = this.#runtime;
    this.#stoppingConsumers ??= Promise.all(
      this.#compiler.routes.map(async ({ consumer }) => consumer?.stop(isReplaced)),
    );
    for (const drain of runtime.onDrain.splice(0)) drain(isReplaced);
    if (grace <= 0) return false;
    return new Promise((resolve) => {
      const cancel = grace === Infinity ? undefined : runtime.clock.after(grace, () => resolve(false));
      void this.#stoppingConsumers?.then(() => runtime.idle()).then(() => (cancel?.(), resolve(true)));
    });
  }

  /** Drains, and then fails the exchanges that still wait. */
  async stop(grace: number): Promise<void> {
    const runtime = this.#runtime;
    await this.drain(grace, false);
    runtime.hasStopped = true;
    await Promise.all([...runtime.onStop].map(async (stop) => stop()));
    runtime.onStop.clear();
    await this.#stoppingConsumers;
    await runtime.idle();
    await runtime.brokers.close();
  }
}
