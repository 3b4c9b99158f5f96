import { once } from 'node:events';
import { connect } from 'node:net';
import { WebSocket } from 'ws';

export interface RawFrame {
  command: string;
  headers: Record<string, string>;
  body: Buffer;
  text: string;
}

const escapes = { '\\': '\\\\', '\n': '\\n', ':': '\\c' };
const unescapes = { '\\\\': '\\', '\\n': '\n', '\\c': ':' };

function takeFrame(buffer: Buffer): [RawFrame, Buffer] | undefined {
  const start = buffer.findIndex((byte) => byte !== 10);
  const headEnd = start < 0 ? -1 : buffer.indexOf('\n\n', start);
  if (headEnd < 0) return undefined;
  const [command, ...lines] = buffer.toString('utf8', start, headEnd).split('\n');
  const headers = Object.fromEntries(
    lines.map((line) => line.split(/:(.*)/s, 2).map((part) => part.replace(/\\[\\nc]/g, (code) => unescapes[code]))),
  );
  const end = headers['content-length'] ? headEnd + 2 + Number(headers['content-length']) : buffer.indexOf(0, headEnd);
  if (end < 0 || end >= buffer.length) return undefined;
  const body = buffer.subarray(headEnd + 2, end);
  return [{ command, headers, body, text: body.toString() }, buffer.subarray(end + 1)];
}

/** A STOMP client that shares no code with Signalbox: the foreign party in tests. */
export async function stompClient(url: string, connectHeaders: Record<string, string> = {}) {
  const { protocol, hostname, port } = new URL(url);
  const socket =
    protocol === 'ws:' ? new WebSocket(url, 'v12.stomp') : connect(Number(port), hostname).setNoDelay(true);
  await once(socket, socket instanceof WebSocket ? 'open' : 'connect');
  const frames: RawFrame[] = [];
  let pending: Buffer = Buffer.alloc(0);
  socket.on('error', () => undefined);
  socket.on(socket instanceof WebSocket ? 'message' : 'data', (bytes: Buffer) => {
    pending = Buffer.concat([pending, bytes]);
    for (let taken; (taken = takeFrame(pending)); pending = taken[1]) frames.push(taken[0]);
  });
  const closed = new Promise((resolve) => socket.once('close', resolve));
  const writeRaw = (bytes: Buffer | string) => (socket instanceof WebSocket ? socket.send(bytes) : socket.write(bytes));
  const write = (command: string, headers: Record<string, string>, body: string | Buffer = '') => {
    const lines = Object.entries(headers).map(
      ([name, value]) => `${name}:${value.replace(/[\\\n:]/g, (c) => escapes[c])}\n`,
    );
    const length = typeof body === 'string' ? '' : `content-length:${body.length}\n`;
    writeRaw(Buffer.concat([Buffer.from(`${command}\n${lines.join('')}${length}\n`), Buffer.from(body), Buffer.of(0)]));
  };
  const next = async (wanted: (frame: RawFrame) => boolean) => {
    for (
      const deadline = Date.now() + 40_000;
      Date.now() < deadline;
      await new Promise((resolve) => setTimeout(resolve, 2))
    ) {
      const index = frames.findIndex(wanted);
      if (index >= 0) return frames.splice(index, 1)[0];
    }
    throw new Error(`No frame matched ${wanted}. Unread: ${JSON.stringify(frames.map(({ headers }) => headers))}`);
  };
  let receipts = 0;
  /** Resolves to the RECEIPT or ERROR that answers the frame. */
  const ask = (command: string, headers: Record<string, string>, body?: string | Buffer) => {
    const receipt = String(++receipts);
    write(command, { ...headers, receipt }, body);
    return next((frame) => frame.headers['receipt-id'] === receipt);
  };

  write('CONNECT', { 'accept-version': '1.2', ...connectHeaders });
  return {
    greeting: await next(() => true),
    closed,
    unread: frames,
    write,
    ask,
    next,
    send: (destination: string, body: string | Buffer, headers = {}) => ask('SEND', { destination, ...headers }, body),
    subscribe: (destination: string, headers = {}) => ask('SUBSCRIBE', { destination, id: destination, ...headers }),
    receive: (destination: string) =>
      next(({ command, headers }) => command === 'MESSAGE' && headers.subscription === destination),
    close: () =>
      ask('DISCONNECT', {})
        .then(() => (socket instanceof WebSocket ? socket.close() : socket.end()))
        .then(() => closed),
  };
}
