import type { Stop } from '../../engine/running/debugger';
import { NO_MESSAGE, type TraceEvent } from '../../trace/events';
import type { BreakpointSetting } from '../target';
import { AgentLink, type AgentChannel, type AgentNews } from './agent-link';
import { Placement, type StepPlace } from './placement';
import type { Handover, JmsEvent, JvmContext, JvmStop, Welcome } from './protocol';
import { Requests } from './requests';
import { errorOf, snapshotAfter } from './snapshots';
import type { SourceFile } from './sources';
import { TemporaryQueues } from './temporary-queues';
import { AgentTraces, nextNumber } from './traces';

const START_POLL_MS = 100;

/** What a JVM needs from the target that it is part of. */
export interface JvmHost {
  files(): readonly SourceFile[];
  breakpoints(): { readonly all: readonly BreakpointSetting[]; readonly onExceptions: boolean };
  /** The JVM reads on once this has resolved. */
  onTrace(events: readonly TraceEvent[], jms: readonly JmsEvent[]): unknown;
  onStops(): void;
  onChange(): void;
  handOver(sender: Jvm, handover: Handover): Promise<void>;
}

export interface HeldExchange {
  readonly stop: Stop;
  readonly given: JvmStop;
}

const ignore = (): void => undefined;

/** One JVM with the agent in it. */
export class Jvm {
  readonly key = nextNumber();
  readonly link: AgentLink;
  /** Resolves once its routes are known and hooked. Rejects where the agent refuses. */
  readonly joined: Promise<void>;
  /** Resolves once its CamelContexts have started too, or it has gone. */
  readonly started: Promise<void>;
  readonly left: Promise<void>;
  readonly held = new Map<number, HeldExchange>();
  pid = '';
  /** The class or jar that it was started with. */
  main = '';
  contexts: readonly JvmContext[] = [];
  placement = new Placement('', [], []);
  status: 'starting' | 'running' | 'gone' = 'starting';
  isAllowed: boolean;
  isTracing: boolean;
  dropped = 0;

  /** Those of routes that have gone stay, for the events that are still on their way. */
  readonly #places = new Map<number, StepPlace>();
  readonly #traces: AgentTraces;
  readonly #requests: Requests;
  readonly #temporaryQueues = new TemporaryQueues();
  #events: TraceEvent[] = [];
  #jms: JmsEvent[] = [];
  #isTaking = false;
  #join = { resolve: ignore, reject: ignore as (error: Error) => void };

  constructor(
    channel: AgentChannel,
    welcome: Welcome,
    private readonly host: JvmHost,
  ) {
    this.isAllowed = welcome.isAllowed;
    this.isTracing = welcome.isTracing;
    const emit = (event: TraceEvent): void => {
      this.#events.push(event);
      if (!this.#isTaking) this.#flush();
    };
    this.#traces = new AgentTraces(
      (step) => this.#places.get(step) as StepPlace,
      () => this.pid,
      emit,
    );
    this.#requests = new Requests((trace) => this.#traces.placeOf(trace), emit);
    this.link = new AgentLink(channel);
    this.joined = new Promise((resolve, reject) => (this.#join = { resolve, reject }));
    this.started = this.joined.then(() => this.#awaitStart()).catch(ignore);
    this.left = new Promise<void>((resolve) => this.link.open(welcome, (news) => this.#takeAll(news), resolve)).then(
      () => this.#leave(),
    );
  }

  get name(): string {
    return this.contexts.map(({ name }) => name).join(', ');
  }

  async allow(isOn: boolean): Promise<void> {
    await this.link.call('allow', { isOn });
    this.isAllowed = isOn;
    this.host.onChange();
  }

  async trace(isOn: boolean): Promise<void> {
    await this.link.call('trace', { isOn });
    this.isTracing = isOn;
    this.host.onChange();
  }

  /** Finds the routes' sources anew. */
  async place(): Promise<void> {
    const routes = this.contexts.flatMap((context) => context.routes);
    this.placement = new Placement(`jvm ${String(this.key)}`, routes, this.host.files());
    for (const [key, place] of this.placement.steps) this.#places.set(key, place);
    this.host.onChange();
    await this.sendBreakpoints();
  }

  async sendBreakpoints(): Promise<void> {
    const { all, onExceptions } = this.host.breakpoints();
    const breakpoints = all.flatMap(({ node, condition, hitCount }) =>
      this.placement.keysAt(node).map((step) => ({ step, condition, hitCount: Math.ceil(hitCount) })),
    );
    await this.link.call('breakpoints', { breakpoints, onExceptions, hasBreakpoints: all.length > 0 });
  }

  async #awaitStart(): Promise<void> {
    while (!(await this.link.call('isStarted', {}))) await new Promise((resolve) => setTimeout(resolve, START_POLL_MS));
    this.status = 'running';
    this.host.onChange();
  }

  #takeAll(news: readonly AgentNews[]): unknown {
    this.#isTaking = true;
    for (const message of news) this.#take(message);
    this.#isTaking = false;
    return this.#flush();
  }

  #flush(): unknown {
    const events = this.#events;
    const jms = this.#jms;
    if (events.length === 0 && jms.length === 0) return undefined;
    this.#events = [];
    this.#jms = [];
    return this.host.onTrace(events, jms);
  }

  #take(message: AgentNews): void {
    switch (message.type) {
      case 'routes':
        return this.#takeRoutes(message);
      case 'stopped':
        return this.#hold(message);
      case 'resumed':
        return this.#release(message.stop);
      case 'handover':
        return void this.host.handOver(this, message).catch(ignore);
      case 'refused':
        this.#join.reject(new Error(message.reason));
        return this.link.close();
      case 'dropped':
        this.dropped = message.count;
        return this.host.onChange();
      case 'jms':
        return this.#takeJms(this.#temporaryQueues.named(message));
      case 'leave':
        if (message.error) this.#requests.failed(message.trace, message.at, message.error);
        return this.#traces.take(message);
      case 'end':
        this.#requests.ended(message.trace, message.at, message.error);
        return this.#traces.take(message);
      default:
        return this.#traces.take(message);
    }
  }

  #takeJms(event: JmsEvent): void {
    this.#jms.push(event);
    this.#requests.take(event);
    this.#traces.takeJms(event);
  }

  #takeRoutes({ pid, main, contexts, turn }: Extract<AgentNews, { type: 'routes' }>): void {
    this.pid = pid;
    this.main = main.endsWith('classworlds.launcher.Launcher') ? 'mvn' : main.replace(/.*[/\\]/, '');
    this.contexts = contexts;
    const goOn = async (): Promise<void> => {
      await this.place();
      if (turn !== undefined) await this.link.call('goOn', { turn });
      this.#join.resolve();
    };
    goOn().catch((error: unknown) => this.#join.reject(error as Error));
  }

  #hold(given: JvmStop): void {
    const { node, route } = this.#places.get(given.step) as StepPlace;
    const stop: Stop = {
      id: this.held.get(given.stop)?.stop.id ?? nextNumber(),
      node,
      route,
      message: snapshotAfter(given.message, NO_MESSAGE),
      place: this.#traces.placeOf(given.message.trace),
      isStep: given.isStep,
      error: errorOf(given.error),
      requesterWaitsUntil: given.requesterWaitsUntil,
      holdsThread: true,
    };
    this.held.set(given.stop, { stop, given });
    this.#flush();
    this.host.onStops();
  }

  #release(stop: number): void {
    if (this.held.delete(stop)) this.host.onStops();
  }

  #leave(): void {
    this.status = 'gone';
    this.#join.reject(new Error('The JVM closed the connection before it named its routes.'));
    this.#traces.abandonAll('The JVM was left before this exchange ended.');
    this.#requests.abandonAll('The JVM was left before a reply was seen.');
    this.held.clear();
    this.host.onStops();
    this.host.onChange();
  }
}
