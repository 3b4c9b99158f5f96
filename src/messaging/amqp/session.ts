import type { IStompSocket } from '@stomp/stompjs';
import { BrokerError } from '../broker-settings';
import { joined, Reader, u16, u32, u8 } from './wire';

// One AMQP connection with one channel. The libraries decode a message's headers and encode them anew, which changes
// their types. This passes them on byte for byte.

const FRAME = { method: 1, header: 2, body: 3 };
const FRAME_HEAD = 7;
const FRAME_END = 0xce;
const GREETING = Uint8Array.of(65, 77, 81, 80, 0, 0, 9, 1);
const PATIENCE_MS = 30_000;

/** A method is known by its class times 1,000, plus its own number. */
const CLOSES = new Set([10_050, 20_040]);
const WITH_CONTENT = new Set([60_050, 60_060, 60_071]);
const CONNECTION_CLASS = 10;

export interface Content {
  /** The content header as it came. */
  readonly header: Uint8Array;
  readonly body: Uint8Array;
}

export interface Method {
  readonly id: number;
  readonly args: Reader;
  readonly content?: Content;
}

function frameOf(type: number, channel: number, payload: Uint8Array): Uint8Array {
  return joined([u8(type), u16(channel), u32(payload.length), payload, u8(FRAME_END)]);
}

export class AmqpSession {
  /** The most bytes in a frame, as agreed. */
  frameSize = 4096;
  #unread = new Uint8Array();
  readonly #methods: Method[] = [];
  #partial: { method: Method; header?: Uint8Array; parts: Uint8Array[]; missing: number } | undefined;
  #wake: (() => void) | undefined;
  #failure: BrokerError | undefined;

  constructor(
    private readonly socket: IStompSocket,
    host: string,
  ) {
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => socket.send(GREETING.slice().buffer);
    socket.onmessage = ({ data }: { data: ArrayBuffer }) => this.#take(new Uint8Array(data));
    socket.onerror = () => undefined;
    socket.onclose = () =>
      this.#fail(`The AMQP connection to ${host} failed. Check that this port can be reached, and the login.`);
  }

  send(id: number, args: readonly Uint8Array[], content?: Content): void {
    if (this.#failure) throw this.#failure;
    const classId = Math.floor(id / 1000);
    const channel = classId === CONNECTION_CLASS ? 0 : 1;
    const frames = [frameOf(FRAME.method, channel, joined([u16(classId), u16(id % 1000), ...args]))];
    if (content) frames.push(frameOf(FRAME.header, channel, content.header), ...this.#bodyFrames(content.body));
    this.socket.send(joined(frames).buffer);
  }

  /** The broker's next method. */
  async next(patience = PATIENCE_MS): Promise<Method> {
    for (;;) {
      const method = this.#methods.shift();
      if (method) return method;
      if (this.#failure) throw this.#failure;
      const timer =
        patience === Infinity
          ? undefined
          : setTimeout(() => this.#fail('The broker does not answer over AMQP. It may be full.'), patience);
      await new Promise<void>((resolve) => (this.#wake = resolve));
      clearTimeout(timer);
    }
  }

  ask(id: number, ...args: Uint8Array[]): Promise<Method> {
    this.send(id, args);
    return this.next();
  }

  end(): void {
    this.#fail('The connection to the broker was closed.');
    this.socket.close();
  }

  #bodyFrames(body: Uint8Array): Uint8Array[] {
    const size = this.frameSize - FRAME_HEAD - 1;
    const frames: Uint8Array[] = [];
    for (let at = 0; at < body.length; at += size) frames.push(frameOf(FRAME.body, 1, body.subarray(at, at + size)));
    return frames;
  }

  #fail(reason: string): void {
    this.#failure ??= new BrokerError(reason);
    this.#wake?.();
  }

  #take(bytes: Uint8Array): void {
    let rest = joined([this.#unread, bytes]);
    while (rest.length > FRAME_HEAD) {
      const end = FRAME_HEAD + new Reader(rest.subarray(3)).u32();
      if (rest.length <= end) break;
      if (rest[end] !== FRAME_END) return this.#fail('That port does not speak AMQP.');
      this.#onFrame(rest[0], rest.slice(FRAME_HEAD, end));
      rest = rest.subarray(end + 1);
    }
    this.#unread = rest;
  }

  #onFrame(type: number | undefined, payload: Uint8Array): void {
    if (type === FRAME.method) return this.#onMethod(new Reader(payload));
    const partial = this.#partial;
    if (!partial) return;
    if (type === FRAME.header) {
      partial.header = payload;
      partial.missing = Number(new Reader(payload.subarray(4)).i64());
    }
    if (type === FRAME.body) {
      partial.parts.push(payload);
      partial.missing -= payload.length;
    }
    if (!partial.header || partial.missing > 0) return;
    this.#partial = undefined;
    this.#offer({ ...partial.method, content: { header: partial.header, body: joined(partial.parts) } });
  }

  #onMethod(args: Reader): void {
    const method = { id: args.u16() * 1000 + args.u16(), args };
    if (CLOSES.has(method.id)) {
      args.u16();
      this.#fail(`The broker refused: ${args.shortText()}`);
    } else if (WITH_CONTENT.has(method.id)) this.#partial = { method, parts: [], missing: 0 };
    else this.#offer(method);
  }

  #offer(method: Method): void {
    this.#methods.push(method);
    this.#wake?.();
  }
}
