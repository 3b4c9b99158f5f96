import { Peer } from '../../../api/host-calls';
import type { JvmPageCalls, JvmServerCalls } from '../../../api/jvms';
import { JVMS_PATH } from '../../../api/routes';
import type { AgentChannel } from '../../../targets/jvm/agent-link';
import { fetchProject, serverAccess } from '../workspace/server';

const GONE = 'The Signalbox server does not answer. Start it again.';

type Listener = { onLines: (lines: string) => unknown; onClose: () => void };
type LaunchCalls = Pick<JvmPageCalls, 'launched' | 'output' | 'broker'>;

const listeners = new Map<number, Listener>();
let launchCalls: LaunchCalls | undefined;
let connection: Promise<Peer> | undefined;

function closeChannel(channel: number): void {
  listeners.get(channel)?.onClose();
  listeners.delete(channel);
}

const calls: JvmPageCalls = {
  lines: async (channel, lines) => void (await listeners.get(channel)?.onLines(lines)),
  closed: closeChannel,
  launched: (channel) => launchCalls?.launched(channel),
  output: (text) => launchCalls?.output(text),
  broker: (url) => launchCalls?.broker(url),
};

async function connect(): Promise<Peer> {
  // This renews the token, should the server have been restarted.
  await fetchProject();
  const { origin = '', token = '' } = serverAccess() ?? {};
  const socket = new WebSocket(`${origin}${JVMS_PATH}?token=${token}`);
  const peer = new Peer((text) => socket.send(text), { ...calls });
  socket.onmessage = ({ data }: MessageEvent<string>) => void peer.receive(data);
  return new Promise((resolve, reject) => {
    socket.onopen = () => resolve(peer);
    socket.onclose = () => {
      connection = undefined;
      reject(new Error(GONE));
      peer.close(GONE);
      for (const channel of [...listeners.keys()]) closeChannel(channel);
    };
  });
}

export async function callServer<Name extends keyof JvmServerCalls>(
  name: Name,
  ...args: Parameters<JvmServerCalls[Name]>
): Promise<Awaited<ReturnType<JvmServerCalls[Name]>>> {
  connection ??= connect().catch((error: unknown) => {
    connection = undefined;
    throw error;
  });
  const peer = await connection;
  return peer.call<never>(name, ...args);
}

export function onLaunch(given: LaunchCalls): void {
  launchCalls = given;
}

export function channelOf(channel: number): AgentChannel {
  // A failure closes the channel, and that is told.
  const ignore = (): void => undefined;
  return {
    write: (line) => void callServer('write', channel, line).catch(ignore),
    close: () => void callServer('close', channel).catch(ignore),
    listen(onLines, onClose) {
      listeners.set(channel, { onLines, onClose });
      callServer('listen', channel).catch(() => closeChannel(channel));
    },
  };
}
