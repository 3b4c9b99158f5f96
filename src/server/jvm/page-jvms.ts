import type { WebSocket } from 'ws';
import { Peer } from '../../api/host-calls';
import type { JvmPageCalls, JvmServerCalls, LaunchRequest } from '../../api/jvms';
import type { AgentChannel } from '../../targets/jvm/agent-link';
import { reachAgent } from './agent-socket';
import { attachTo } from './attach';
import { Launch, type PreparedLaunch } from './launch';
import { listJvms } from './processes';

export type Planner = (request: LaunchRequest) => Promise<PreparedLaunch>;

const OUTPUT_PAUSE_MS = 50;
const MAX_OUTPUT = 200_000;

/** The JVMs of one page. When the page goes, it leaves those that it attached to, and stops what it launched. */
export class PageJvms {
  readonly #peer: Peer;
  readonly #channels = new Map<number, AgentChannel>();
  #launch: Launch | undefined;
  #made = 0;
  #output = '';
  #isClosed = false;

  constructor(
    socket: WebSocket,
    private readonly planner: Planner,
  ) {
    const calls: JvmServerCalls = {
      list: listJvms,
      attach: async (pid) => this.#keep(await attachTo(pid)),
      reach: async (port, token) => this.#keep(await reachAgent(port, token)),
      listen: (id) => this.#relay(id),
      write: (id, line) => this.#channels.get(id)?.write(line),
      close: (id) => this.#channels.get(id)?.close(),
      plan: async (request) => {
        const { command, folder, notes, hasEmbeddedBroker } = await planner(request);
        return { command, folder, notes, hasEmbeddedBroker };
      },
      launch: (request, command) => this.#run(request, command),
      stop: async () => this.#launch?.stop(),
    };
    this.#peer = new Peer((text) => socket.send(text), { ...calls });
    socket.on('message', (bytes: Buffer) => void this.#peer.receive(bytes.toString()).catch(() => socket.close()));
    socket.on('error', () => socket.terminate());
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#peer.close('The page was closed.');
    for (const channel of this.#channels.values()) channel.close();
    await this.#launch?.stop();
  }

  async #tell<Name extends keyof JvmPageCalls>(name: Name, ...args: Parameters<JvmPageCalls[Name]>): Promise<void> {
    if (!this.#isClosed) await this.#peer.call(name, ...args).catch(() => undefined);
  }

  #keep(channel: AgentChannel): number {
    if (this.#isClosed) channel.close();
    this.#channels.set(++this.#made, channel);
    return this.#made;
  }

  #relay(id: number): void {
    this.#channels.get(id)?.listen(
      (lines) => this.#tell('lines', id, lines),
      () => {
        this.#channels.delete(id);
        void this.#tell('closed', id);
      },
    );
  }

  /** A log that floods loses its middle, and does not fill the page. */
  #print(text: string): void {
    if (this.#output === '') setTimeout(() => this.#flush(), OUTPUT_PAUSE_MS);
    this.#output = (this.#output + text).slice(-MAX_OUTPUT);
  }

  #flush(): void {
    if (this.#output !== '') void this.#tell('output', this.#output);
    this.#output = '';
  }

  async #run(request: LaunchRequest, command: string): Promise<number> {
    const plan = await this.planner(request);
    if (this.#launch || this.#isClosed) throw new Error('An application is running already. Stop it first.');
    this.#launch = new Launch(
      { ...plan, command },
      {
        onOutput: (text) => this.#print(text),
        onAgent: (channel) => void this.#tell('launched', this.#keep(channel)),
        onBroker: (url) => void this.#tell('broker', url),
      },
    );
    try {
      return await this.#launch.ended;
    } finally {
      this.#launch = undefined;
      this.#flush();
    }
  }
}
