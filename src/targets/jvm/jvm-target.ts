import { noOperationFor, restRequestOf, type RestRequest } from '../../model/rest';
import type { OutgoingMessage } from '../../engine/engine';
import type { Resumption } from '../../engine/running/debugger';
import { nameOf } from '../../project/paths';
import type { Rerun } from '../../trace/rerun';
import { toText } from '../../values/convert';
import type { Abilities, BreakpointSetting, Target, TargetEvent } from '../target';
import type { AgentChannel } from './agent-link';
import { flatSteps } from './alignment';
import { Jvm, type HeldExchange, type JvmHost } from './jvm';
import { addressesOf, plainAddress } from './likeness';
import type { Handover, JvmContext, JvmStep, Welcome } from './protocol';
import { entranceFor, type RestEntrance } from './rest-entrance';
import { seenOf } from './seen';
import type { SourceFile } from './sources';
import { nextNumber } from './traces';

const ONLY_TRACED = 'The JVM is only traced. Allow stopping and changing for it, under JVMs.';

/** The user's own Camel: any number of JVMs, launched or attached to. */
export class JvmTarget implements Target {
  readonly abilities: Pick<Abilities, 'sending' | 'debugging' | 'rerunning' | 'inspecting' | 'reloading'> = {
    sending: { send: (message) => this.#send(message) },
    debugging: {
      setBreakpoints: (all, onExceptions) => this.#setBreakpoints(all, onExceptions),
      resume: (stop, how) => this.#resume(stop, how),
      evaluate: async (id, text) => {
        const { jvm, given } = this.#heldAt(id);
        return jvm.link.call('evaluate', { stop: given.stop, text });
      },
      change: async (id, scope, name, value) => {
        const { jvm, given } = this.#heldAt(id);
        await jvm.link.call('change', { stop: given.stop, scope, name, value });
      },
    },
    rerunning: { takes: ({ jvm }) => jvm !== undefined, runFrom: (rerun) => this.#runFrom(rerun) },
    inspecting: {
      partsOf: async (id, scope, name, path) => {
        const { jvm, given } = this.#heldAt(id);
        return jvm.link.call('inspect', { stop: given.stop, scope, name, path });
      },
      changePart: async (id, scope, name, path, value) => {
        const { jvm, given } = this.#heldAt(id);
        await jvm.link.call('change', { stop: given.stop, scope, name, path, value });
      },
    },
    reloading: { reload: (path, text) => this.#reload(path, text) },
  };

  readonly #all = new Set<Jvm>();
  readonly #listeners: ((event: TargetEvent) => unknown)[] = [];
  readonly #host: JvmHost;
  #breakpoints: ReturnType<JvmHost['breakpoints']> = { all: [], onExceptions: false };

  constructor(files: () => readonly SourceFile[], onChange: () => void = () => undefined) {
    this.#host = {
      files,
      onChange,
      breakpoints: () => this.#breakpoints,
      onTrace: (events, jms) => {
        const awaited = jms.flatMap(({ way, standard }) => (way === 'asked' ? (standard.JMSMessageID ?? []) : []));
        if (jms.length > 0) void this.#tell({ type: 'seen', messages: jms.map(seenOf), awaited });
        return this.#tell({ type: 'trace', events });
      },
      onStops: () => {
        const stops = this.jvms.flatMap(({ held }) => [...held.values()].map(({ stop }) => stop));
        void this.#tell({ type: 'stops', stops });
      },
      handOver: (sender, handover) => this.#handOver(sender, handover),
    };
  }

  /** Those that have named their routes, and have not gone. */
  get jvms(): Jvm[] {
    return [...this.#all].filter(({ status, pid }) => status !== 'gone' && pid !== '');
  }

  /** The JVMs are read no faster than the promises of the listeners resolve. */
  onEvent(listener: (event: TargetEvent) => unknown): void {
    this.#listeners.push(listener);
  }

  add(channel: AgentChannel, settings: Omit<Welcome, 'hasBreakpoints'>): Jvm {
    const { all, onExceptions } = this.#breakpoints;
    const jvm = new Jvm(channel, { ...settings, hasBreakpoints: all.length > 0 || onExceptions }, this.#host);
    this.#all.add(jvm);
    void jvm.left.then(() => this.#all.delete(jvm));
    return jvm;
  }

  #tell(event: TargetEvent): Promise<unknown> {
    return Promise.all(this.#listeners.map((listener) => listener(event)));
  }

  async #setBreakpoints(all: readonly BreakpointSetting[], onExceptions: boolean): Promise<void> {
    this.#breakpoints = { all, onExceptions };
    await Promise.all(this.jvms.map((jvm) => jvm.sendBreakpoints()));
  }

  #heldAt(id: number): HeldExchange & { jvm: Jvm } {
    const all = this.jvms.flatMap((jvm) => [...jvm.held.values()].map((held) => ({ ...held, jvm })));
    const found = all.find(({ stop }) => stop.id === id);
    if (!found) throw new Error('That exchange is no longer stopped.');
    return found;
  }

  async #resume(id: number, how: Resumption): Promise<void> {
    const { jvm, given } = this.#heldAt(id);
    const { stepping = nextNumber() } = given;
    if (how === 'continue')
      await Promise.allSettled(this.#allowed.map(({ link }) => link.call('stopStepping', { stepping })));
    await jvm.link.call('resume', { stop: given.stop, how, stepping });
  }

  get #allowed(): Jvm[] {
    return this.jvms.filter(({ isAllowed }) => isAllowed);
  }

  async #runFrom({ node, pattern, message, wholes, jvm: pid }: Rerun): Promise<void> {
    const having = this.jvms.filter(({ placement }) => placement.keysAt(node).length > 0);
    const jvm = having.find((one) => one.pid === pid) ?? having[0];
    const step = jvm?.placement.keysAt(node)[0];
    if (!jvm || step === undefined) throw new Error('No JVM runs that step now.');
    if (!jvm.isAllowed) throw new Error(ONLY_TRACED);
    const blocks = wholes.flatMap((whole) =>
      jvm.placement.keysAt(whole.node).map((key) => ({ step: key, message: whole.message })),
    );
    await jvm.link.call('runFrom', { step, pattern, message, wholes: blocks });
  }

  async #handOver(from: Jvm, { turn, stepping, digest, correlationId }: Handover): Promise<void> {
    await Promise.allSettled(this.#allowed.map(({ link }) => link.call('follow', { digest, correlationId, stepping })));
    await from.link.call('goOn', { turn });
  }

  /** The context that consumes the endpoint, or else one that has its component. */
  #senderFor(uri: string): { jvm: Jvm; context: JvmContext } {
    const address = plainAddress({ uri }) ?? uri;
    const scheme = `${address.split(':')[0] ?? ''}:`;
    const all = this.jvms.flatMap((jvm) => jvm.contexts.map((context) => ({ jvm, context })));
    if (all.length === 0) throw new Error('No JVM is running. Press Run, or attach to one.');
    const consumes = ({ routes }: JvmContext): boolean =>
      routes.some(({ from }) => addressesOf(from).includes(address));
    const hasScheme = (step: JvmStep): boolean => addressesOf(step).some((one) => one.startsWith(scheme));
    const uses = ({ routes }: JvmContext): boolean =>
      routes.some(({ from, steps }) => flatSteps([from, ...steps]).some(hasScheme));
    const consumers = all.filter(({ context }) => consumes(context));
    const isInternal = /^(direct|seda):/.test(address) && consumers.length > 0;
    const able = isInternal ? consumers : [...consumers, ...all.filter(({ context }) => uses(context)), ...all];
    const chosen = able.find(({ jvm }) => jvm.isAllowed);
    if (!chosen) throw new Error(ONLY_TRACED);
    return chosen;
  }

  #operationFor(request: RestRequest): { jvm: Jvm; context: JvmContext } & RestEntrance {
    const all = this.jvms.flatMap((jvm) =>
      jvm.contexts.flatMap((context) => {
        const entrance = entranceFor(context.routes, request);
        return entrance ? { jvm, context, ...entrance } : [];
      }),
    );
    if (all.length === 0) throw new Error(noOperationFor(request));
    const chosen = all.find(({ jvm }) => jvm.isAllowed);
    if (!chosen) throw new Error(ONLY_TRACED);
    return chosen;
  }

  async #send({ uri, pattern, body, headers }: OutgoingMessage): Promise<void> {
    await Promise.all(this.jvms.map(({ started }) => started));
    const request = this.jvms.length > 0 ? restRequestOf(uri) : undefined;
    const operation = request && this.#operationFor(request);
    const { jvm, context } = operation ?? this.#senderFor(uri);
    const text = toText(body) ?? undefined;
    await jvm.link.call('send', {
      context: context.key,
      uri,
      route: operation?.route,
      pattern,
      body: operation && text === '' ? undefined : text,
      headers: [...(operation?.headers ?? []), ...headers].map(([name, value]) => ({
        name,
        value: toText(value) ?? undefined,
      })),
    });
  }

  async #reload(path: string, text: string): Promise<void> {
    for (const jvm of this.jvms)
      for (const context of jvm.contexts) {
        const ofFile = new Set(jvm.placement.routes.filter((route) => route.path === path).map(({ id }) => id));
        const own = context.routes.filter(({ id }) => ofFile.has(id));
        if (own.length === 0) continue;
        if (!jvm.isAllowed) throw new Error(ONLY_TRACED);
        await jvm.link.call('reload', {
          context: context.key,
          name: nameOf(path),
          text,
          routes: own.map(({ id }) => id),
        });
      }
  }
}
