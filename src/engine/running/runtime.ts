import type { RouteNode } from '../../model/node';
import type { LogLevel } from '../../trace/events';
import type { CamelError } from '../../values/camel-error';
import { lineageOf } from '../../values/exception-types';
import { Brokers } from './brokers';
import { systemClock, type Clock } from './clock';
import { OriginalMessage, type Exchange, type Origin } from './exchange';
import type { EngineHost } from './host';
import { asCamelError, failureOf, stoppedError, type Processor } from './processor';
import { Tracer } from './tracer';

const TURNS_PER_BREATH = 500;

/** What the compiled routes of one engine share while they run. */
export class Runtime {
  readonly clock: Clock;
  readonly tracer: Tracer | undefined;
  readonly brokers: Brokers;
  /** The routes that run in their caller's exchange, by their endpoints. */
  readonly callable = new Map<string, Processor>();
  /** Called before any route starts. */
  readonly onStart: (() => Promise<void> | undefined)[] = [];
  /** Called once no new messages come in, to send on what is held back. `isReplaced` is true for a reload. */
  readonly onDrain: ((isReplaced: boolean) => void)[] = [];
  /** Called when the engine stops, to end whatever is still waiting. */
  readonly onStop = new Set<() => Promise<void> | undefined>();
  /** Some route asks for the message as it first came in. */
  keepsOriginals = false;
  hasStopped = false;
  readonly #memory: Map<string, unknown>;
  readonly #shared = new Map<unknown, unknown>();
  #inFlight = 0;
  #turns = 0;
  #onIdle: (() => void)[] = [];

  constructor(readonly host: EngineHost) {
    this.clock = host.clock ?? systemClock;
    this.tracer = host.onTrace && new Tracer(host.onTrace, this.clock);
    this.#memory = host.memory ?? new Map<string, unknown>();
    this.brokers = new Brokers(host, (text) => this.log(undefined, 'WARN', 'jms', text));
  }

  /** State that outlives a reload of the routes. */
  remembered<T>(key: string, make: () => T): T {
    if (!this.#memory.has(key)) this.#memory.set(key, make());
    return this.#memory.get(key) as T;
  }

  /** The one object of its class that all routes of this engine have. */
  shared<T>(type: new (runtime: Runtime) => T): T {
    if (!this.#shared.has(type)) this.#shared.set(type, new type(this));
    return this.#shared.get(type) as T;
  }

  log(exchange: Exchange | undefined, level: LogLevel, logger: string, text: string): void {
    this.tracer?.log(exchange, level, logger, text);
    this.host.onLog?.(level, logger, text);
  }

  /** Where what Camel does next hangs on inner state of its own, which is not followed here in full. */
  doubt(exchange: Exchange, situation: string): void {
    this.log(exchange, 'WARN', 'signalbox', `${situation} From here on, Camel may do otherwise: try it on a JVM.`);
  }

  /** How many classes lie between the failure's and that one; -1 where it is none of its kind. */
  distanceTo(type: string, { javaType }: CamelError): number {
    return lineageOf(javaType, this.host.settings?.exceptions).indexOf(type.includes('.') ? type : `java.lang.${type}`);
  }

  /** Like the clock's `after`, but it stands still while the debugger holds an exchange. */
  timeOut(milliseconds: number, call: () => void): () => void {
    return this.host.debugger?.timeOut(this.clock, milliseconds, call) ?? this.clock.after(milliseconds, call);
  }

  /** Settles as `begin` says, or fails when the engine stops. What `begin` returns undoes it. */
  wait<T>(begin: (resolve: (value: T) => void, reject: (error: CamelError) => void) => () => void): Promise<T> {
    if (this.hasStopped) return Promise.reject(stoppedError());
    return new Promise<T>((resolve, reject) => {
      let [undo, isOver] = [undefined as (() => void) | undefined, false];
      const end = (): void => {
        if (isOver) return;
        isOver = true;
        this.onStop.delete(stop);
        undo?.();
      };
      const stop = (): undefined => void (end(), reject(stoppedError()));
      this.onStop.add(stop);
      undo = begin(
        (value) => (end(), resolve(value)),
        (error) => (end(), reject(error)),
      );
      if (isOver) undo();
    });
  }

  sleep(milliseconds: number): Promise<void> {
    return this.wait<undefined>((resolve) => this.clock.after(milliseconds, () => resolve(undefined)));
  }

  /** Work that may have no end calls this at each turn, so that timers, sockets and Stop get theirs. */
  breathe(): Promise<void> | undefined {
    if (++this.#turns % TURNS_PER_BREATH !== 0) return undefined;
    return this.wait<undefined>((resolve) => systemClock.after(0, () => resolve(undefined)));
  }

  /** Resolves to whether the work was done in time. Work that was not goes on unheeded. */
  within(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
    return this.wait((resolve, reject) => {
      work.then(() => resolve(true), reject);
      return milliseconds > 0 ? this.timeOut(milliseconds, () => resolve(false)) : () => undefined;
    });
  }

  /** Counts as an exchange in flight until the returned function is called. */
  hold(): () => void {
    this.#inFlight++;
    return this.#release;
  }

  readonly #release = (): void => {
    if (--this.#inFlight === 0 && this.#onIdle.length > 0) for (const resolve of this.#onIdle.splice(0)) resolve();
  };

  /** Takes a new exchange to its end. It does not fail: a failure is left on the exchange. */
  run(exchange: Exchange, origin: Origin, processor: Processor): Promise<void> | undefined {
    const { route } = origin;
    exchange.routeId = route?.id;
    if (!origin.isCopy) [exchange.fromRouteId, exchange.fromEndpoint] = [route?.id, origin.endpoint];
    if (this.keepsOriginals) exchange.original = new OriginalMessage(exchange.message);
    this.#inFlight++;
    this.tracer?.started(exchange, origin);
    try {
      const waiting = processor(exchange);
      if (waiting)
        return waiting.then(
          () => this.#end(exchange, origin),
          (error: unknown) => this.#end(exchange, origin, asCamelError(error)),
        );
    } catch (error) {
      return this.#end(exchange, origin, asCamelError(error));
    }
    return this.#end(exchange, origin);
  }

  /** Lets a copy go its own way from a step. */
  runCopy(copy: Exchange, node: RouteNode, routeId: string, processor: Processor): Promise<void> | undefined {
    return this.run(copy, { endpoint: node.kind, route: { id: routeId, from: node.id }, isCopy: true }, processor);
  }

  /** Takes a part of an exchange to its end, and leaves its failure on it. It may share the unit of work of the `whole`. */
  async runPart(part: Exchange, processor: Processor, whole?: Exchange): Promise<void> {
    if (this.keepsOriginals) part.original ??= whole?.original ?? new OriginalMessage(part.message);
    if (whole) part.meetings = whole.meetings ??= new Map();
    part.failure = await failureOf(processor, part);
    if (whole) part.handOverCompletions(whole);
    else await this.complete(part);
  }

  /** Resolves when no exchange is in flight. */
  idle(): Promise<void> {
    return this.#inFlight === 0 ? Promise.resolve() : new Promise((resolve) => this.#onIdle.push(resolve));
  }

  async complete(exchange: Exchange, outcome = exchange.failure): Promise<void> {
    for (const completion of exchange.completions?.splice(0) ?? []) {
      const failure = await failureOf(() => completion(exchange.failure ?? outcome, exchange), exchange);
      if (failure) this.log(exchange, 'WARN', 'signalbox', `After the exchange had ended: ${failure.message}`);
    }
  }

  #end(exchange: Exchange, origin: Origin, failure?: CamelError): Promise<void> | undefined {
    if (failure) exchange.failure = failure;
    if (failure && origin.route) this.host.onFailure?.(failure, exchange.node ?? origin.route.from);
    if (exchange.completions?.length) return this.complete(exchange).then(() => this.#end(exchange, origin));
    this.tracer?.finished(exchange);
    this.#release();
    return undefined;
  }
}
