import type { LaunchPlan } from '../../api/jvms';
import { environmentName } from '../../export/secrets';
import type { AgentChannel } from '../../targets/jvm/agent-link';
import { startEmbeddedBroker } from './embedded-broker';
import { invite, type Invitation } from './invitation';
import { ProcessTree } from './process-tree';

/** A plan, with what only the server needs of it. */
export interface PreparedLaunch extends LaunchPlan {
  /** They are given as system properties, so no file is changed for them. */
  readonly properties: ReadonlyMap<string, string>;
  /** Writes the project into the cache, where Signalbox makes one. */
  readonly prepare?: () => Promise<void>;
}

export interface LaunchEvents {
  onOutput(text: string): void;
  onAgent(channel: AgentChannel): void;
  onBroker(stompUrl: string): void;
}

/** Each JVM says so, and it is no news to the user. */
const PICKED_UP = /^Picked up JAVA_TOOL_OPTIONS: .*\r?\n/gm;

/** Camel lets the environment win over a system property. A stray BROKER_URL would lead past the embedded broker. */
function overruled(properties: ReadonlyMap<string, string>): NodeJS.ProcessEnv {
  const named = [...properties].map(([key, value]) => [environmentName(key), value] as const);
  return Object.fromEntries(named.filter(([name]) => name in process.env));
}

function environmentWith({ jar, options }: Invitation, properties: ReadonlyMap<string, string>): NodeJS.ProcessEnv {
  const agent = `-javaagent:${jar}=${options}`;
  const all = [process.env.JAVA_TOOL_OPTIONS ?? '', /[\s']/.test(agent) ? `"${agent}"` : agent];
  return { ...process.env, ...overruled(properties), JAVA_TOOL_OPTIONS: all.join(' ').trim() };
}

/** The user's application, started by their own build with the agent in its environment. */
export class Launch {
  /** With the command's exit code, once all that it started has ended. */
  readonly ended: Promise<number>;
  /** The application comes first, so that it still has its broker while it stops. */
  readonly #trees: ProcessTree[] = [];
  #isStopped = false;

  constructor(
    private readonly plan: PreparedLaunch,
    private readonly events: LaunchEvents,
  ) {
    this.ended = this.#run().finally(() => this.#stopAll());
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#stopAll();
    await this.ended.catch(() => undefined);
  }

  async #stopAll(): Promise<void> {
    for (const tree of [...this.#trees]) await tree.stop();
  }

  async #brokerProperties(): Promise<[string, string][]> {
    if (!this.plan.hasEmbeddedBroker) return [];
    this.events.onOutput('Starting an embedded ActiveMQ. The first time, Maven fetches it.\n');
    const { tree, addresses } = await startEmbeddedBroker((text) => this.events.onOutput(text));
    this.#trees.push(tree);
    if (this.#isStopped) await tree.stop();
    const { openWire, stomp } = await addresses;
    this.events.onBroker(stomp);
    return [['broker.url', openWire]];
  }

  async #run(): Promise<number> {
    const { plan, events } = this;
    await plan.prepare?.();
    const properties = new Map([...plan.properties, ...(await this.#brokerProperties())]);
    const invitation = await invite((channel) => events.onAgent(channel), properties);
    try {
      if (this.#isStopped) return 0;
      const env = environmentWith(invitation, properties);
      const tree = new ProcessTree(plan.command, plan.folder, env, (text) =>
        events.onOutput(text.replace(PICKED_UP, '')),
      );
      this.#trees.unshift(tree);
      return await tree.ended;
    } finally {
      await invitation.withdraw();
    }
  }
}
