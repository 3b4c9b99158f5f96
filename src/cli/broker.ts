import type { Command } from 'commander';
import { listen, listenOrAny, LOOPBACK } from '../server/listen';
import { SANDBOX_PORT, SANDBOX_WS_PORT } from '../server/ports';
import { parsePort } from './options';
import { untilStopped } from './signals';

async function runBroker({ port, wsPort }: { port: number; wsPort?: number }): Promise<void> {
  const [{ Broker }, { sandboxTcpServer, sandboxWebSocketServer }] = await Promise.all([
    import('../broker/broker'),
    import('../server/sandbox'),
  ]);
  const broker = new Broker();
  const tcp = await listen(sandboxTcpServer(broker), port, '--port');
  try {
    const webSocket = await (wsPort === undefined
      ? listenOrAny(() => sandboxWebSocketServer(broker), SANDBOX_WS_PORT, '--ws-port')
      : listen(sandboxWebSocketServer(broker), wsPort, '--ws-port'));
    const stopped = untilStopped();
    console.log(
      `Sandbox broker started on stomp://${LOOPBACK}:${String(tcp.port)} and ws://${LOOPBACK}:${String(webSocket.port)}`,
    );
    await stopped;
    await webSocket.close();
  } finally {
    await tcp.close();
  }
}

export function addBroker(program: Command): void {
  program
    .command('broker')
    .description('run the sandbox broker alone')
    .option('--port <number>', 'for STOMP over TCP', parsePort, SANDBOX_PORT)
    .option(
      '--ws-port <number>',
      `for STOMP over WebSocket (default: ${String(SANDBOX_WS_PORT)}, or any free port)`,
      parsePort,
    )
    .addHelpText('after', '\nExample:\n  signalbox broker --port 61700')
    .action(runBroker);
}
