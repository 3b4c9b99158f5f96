import type { BrokerConnection } from '../messaging/broker-connection';
import type { RouteNode } from '../model/node';
import { HeaderMap, type Header } from '../values/header-map';
import type { Value } from '../values/value';
import { RouteCompiler, type CompiledRoute } from './compiler';
import { EndpointCompiler } from './endpoints';
import { Exchange, type ExchangePattern } from './exchange';
import type { Finding } from './findings';
import { Resolver } from './resolver';
import { Runtime, type EngineHost } from './runtime';

export interface OutgoingMessage {
  readonly uri: string;
  readonly pattern: ExchangePattern;
  readonly body: Value;
  readonly headers: readonly Header[];
}

/** The routes of some files, compiled. Making one touches nothing, so it also serves to check them. It starts once. */
export class Engine {
  readonly findings: readonly Finding[];
  readonly #runtime: Runtime;
  readonly #endpoints: EndpointCompiler;
  readonly #routes: readonly CompiledRoute[];
  readonly #producers = new Map<string, ReturnType<EndpointCompiler['producer']>>();

  constructor(files: readonly (readonly RouteNode[])[], host: EngineHost) {
    this.#runtime = new Runtime(host);
    const resolver = new Resolver(host.placeholders);
    this.#endpoints = new EndpointCompiler(this.#runtime, resolver);
    const compiler = new RouteCompiler(this.#runtime, resolver, this.#endpoints);
    this.#routes = files.flatMap((nodes) => compiler.compileFile(nodes));
    this.findings = compiler.findings;
  }

  get usesBroker(): boolean {
    return this.#endpoints.usesBroker;
  }

  /** The routes that `start` starts. */
  get routeIds(): string[] {
    return this.#routes.map(({ id }) => id);
  }

  /** Resolves once every route is consuming. */
  async start(connection: BrokerConnection | undefined): Promise<void> {
    if (this.findings.some(({ kind }) => kind === 'invalid')) throw new Error('Routes with errors cannot start.');
    this.#runtime.connection = connection;
    // A backlog on the broker arrives at once, and must find the other routes ready.
    const inOrder = this.#routes.toSorted((a, b) => Number(a.usesBroker) - Number(b.usesBroker));
    try {
      for (const { consumer, route } of inOrder) await consumer.start(route);
    } catch (error) {
      await this.stop(0);
      throw error;
    }
  }

  /** Resolves to the finished exchange, with its reply or its failure. A bad URI throws at once. */
  send({ uri, pattern, body, headers }: OutgoingMessage): Promise<Exchange> {
    const producer =
      this.#producers.get(uri) ??
      this.#endpoints.producer({ uri }, (note) => {
        this.#runtime.log(undefined, 'WARN', 'signalbox', note);
      });
    this.#producers.set(uri, producer);
    const exchange = new Exchange(pattern, body, new HeaderMap(headers));
    return this.#runtime.run(exchange, { endpoint: producer.address }, producer.send).then(() => exchange);
  }

  /** Takes no new messages, and gives exchanges in flight `grace` milliseconds before it fails those that wait. */
  async stop(grace: number): Promise<void> {
    const runtime = this.#runtime;
    for (const stopping of this.#routes.map(({ consumer }) => consumer.stop())) await stopping;
    if (grace > 0) {
      await new Promise<void>((resolve) => {
        const cancel = runtime.clock.after(grace, resolve);
        void runtime.idle().then(cancel).then(resolve);
      });
    }
    for (const stopping of runtime.onStop.splice(0).map((stop) => stop())) await stopping;
    await runtime.idle();
  }
}
