import { randomBytes } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { propertiesText } from '../../export/output';
import type { AgentChannel } from '../../targets/jvm/agent-link';
import { isSameToken } from '../guards';
import { listen } from '../listen';
import { agentJar } from './agent-jar';
import { channelOver } from './agent-socket';

const GREETING_MS = 10_000;

export const newToken = (): string => randomBytes(24).toString('hex');

/** A port on loopback for agents to call, and what they need for that. */
export interface Invitation {
  readonly jar: string;
  /** The agent's options. They only name a file, since options show in process lists. */
  readonly options: string;
  /** Takes no more calls. Those that were taken go on. */
  withdraw(): Promise<void>;
}

function awaitPassword(socket: Socket, password: string, onGiven: () => void): void {
  const check = (): void => {
    const line = socket.read(password.length + 1) as Buffer | null;
    if (!line) return;
    socket.off('readable', check).setTimeout(0);
    if (isSameToken(line.toString(), `${password}\n`)) onGiven();
    else socket.destroy();
  };
  socket.on('readable', check);
  socket.on('error', () => socket.destroy());
  socket.setTimeout(GREETING_MS, () => socket.destroy());
}

/** `properties` become system properties of a JVM that starts with the agent. */
export async function invite(
  onAgent: (channel: AgentChannel) => void,
  properties: ReadonlyMap<string, string> = new Map(),
): Promise<Invitation> {
  const jar = await agentJar();
  const password = newToken();
  const token = newToken();
  const server = createServer((socket) => awaitPassword(socket, password, () => onAgent(channelOver(socket, token))));
  const { port } = await listen(server, 0, 'no option');
  const folder = await mkdtemp(join(tmpdir(), 'signalbox-agent-'));
  const file = join(folder, 'settings.properties');
  const settings = Object.entries({ jar, call: String(port), password, token });
  const given = [...properties].map(([key, value]) => [`property.${key}`, value] as const);
  await writeFile(file, propertiesText([...settings, ...given]), { mode: 0o600 });
  return {
    jar,
    options: encodeURIComponent(file),
    async withdraw() {
      server.close();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
