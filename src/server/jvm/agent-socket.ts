import { connect, type Socket } from 'node:net';
import type { AgentChannel } from '../../targets/jvm/agent-link';
import { LOOPBACK } from '../listen';

/** The agent lets go of everything after 20 s of silence. */
const HEARTBEAT_MS = 4000;
const PING = '{"command":"ping","id":0}\n';

/** Gives the agent its token. */
export function channelOver(socket: Socket, token: string): AgentChannel {
  let heartbeat: NodeJS.Timeout | undefined;
  socket.setEncoding('utf8').setNoDelay();
  socket.on('error', () => socket.destroy());
  socket.on('close', () => clearInterval(heartbeat));
  socket.write(`${token}\n`);
  return {
    write(line) {
      if (socket.destroyed) return;
      socket.write(`${line}\n`);
      // From here and not from the page, whose timers sleep in a hidden tab.
      heartbeat ??= setInterval(() => socket.write(PING), HEARTBEAT_MS);
    },
    close: () => void socket.destroy(),
    listen: (onLines, onClose) => void readLines(socket, onLines).then(onClose, onClose),
  };
}

async function readLines(socket: Socket, onLines: (lines: string) => unknown): Promise<void> {
  let rest = '';
  for await (const chunk of socket as AsyncIterable<string>) {
    const end = chunk.lastIndexOf('\n') + 1;
    if (end > 0) await onLines(rest + chunk.slice(0, end));
    rest = end > 0 ? chunk.slice(end) : rest + chunk;
  }
}

/** To the agent of a JVM elsewhere, through a tunnel that ends on this machine's loopback. */
export function reachAgent(port: number, token: string): Promise<AgentChannel> {
  return new Promise((resolve, reject) => {
    const socket = connect(port, LOOPBACK, () => resolve(channelOver(socket, token.trim())));
    socket.once('error', () =>
      reject(new Error(`Nothing answers on ${LOOPBACK}:${String(port)}. Open the tunnel, and start the agent.`)),
    );
  });
}
