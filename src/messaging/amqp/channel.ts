import type { BrokerConnection } from '../broker-connection';
import { virtualHostOf } from '../broker-settings';
import { AmqpSession, type Content } from './session';
import { longText, shortText, tableOf, u16, u32, u8 } from './wire';

const METHOD = {
  startOk: 10_011,
  tuneOk: 10_031,
  open: 10_040,
  close: 10_050,
  openChannel: 20_010,
  declare: 50_010,
  bind: 50_020,
  consume: 60_020,
  publish: 60_040,
  get: 60_070,
  ack: 60_080,
  confirmSelect: 85_010,
  txSelect: 90_010,
  txCommit: 90_020,
};
const FLAG = { passive: 1, durable: 2, exclusive: 4, noAck: 2, mandatory: 1 };
const RESERVED = u16(0);
const LARGEST_FRAME = 131_072;

/** A message that the broker holds for us, until it is acknowledged or the channel closes. */
export interface Held extends Content {
  readonly tag: Uint8Array;
  readonly isRedelivered: boolean;
}

/** What Signalbox does over AMQP, which alone carries a RabbitMQ message whole. */
export class AmqpChannel {
  private constructor(
    private readonly session: AmqpSession,
    private readonly connection: BrokerConnection,
  ) {}

  static async open(connection: BrokerConnection, url: URL): Promise<AmqpChannel> {
    // They are the STOMP plugin's defaults too.
    const { login, passcode } = connection.settings;
    const account = login || passcode ? `\0${login ?? ''}\0${passcode ?? ''}` : '\0guest\0guest';
    await connection.access?.allow?.(url);
    const session = new AmqpSession(connection.openSocket(url), url.host);
    try {
      await session.next();
      const { args: limits } = await session.ask(
        METHOD.startOk,
        tableOf(),
        shortText('PLAIN'),
        longText(account),
        shortText('en_US'),
      );
      limits.u16();
      session.frameSize = Math.min(limits.u32() || LARGEST_FRAME, LARGEST_FRAME);
      session.send(METHOD.tuneOk, [u16(1), u32(session.frameSize), u16(0)]);
      await session.ask(METHOD.open, shortText(virtualHostOf(connection.url) ?? '/'), shortText(''), u8(0));
      await session.ask(METHOD.openChannel, shortText(''));
    } catch (error) {
      session.end();
      throw error;
    }
    return new AmqpChannel(session, connection);
  }

  /** How many wait there at this moment. Fails where there is no such queue. */
  async depthOf(queue: string): Promise<number> {
    const { args } = await this.#declare(queue, FLAG.passive);
    args.shortText();
    return args.u32();
  }

  async makeQueue(queue: string): Promise<void> {
    this.connection.requireAllowed('declare');
    await this.#declare(queue, FLAG.durable);
  }

  /** Undefined for an empty queue. */
  async get(queue: string): Promise<Held | undefined> {
    this.connection.requireAllowed('get');
    const { args, content } = await this.session.ask(METHOD.get, RESERVED, shortText(queue), u8(0));
    return content && { ...content, tag: args.bytes(8), isRedelivered: args.u8() === 1 };
  }

  acknowledge({ tag }: Held): void {
    this.session.send(METHOD.ack, [tag, u8(0)]);
  }

  publish(queue: string, content: Content, flags = 0): void {
    this.connection.requireAllowed('publish');
    this.session.send(METHOD.publish, [RESERVED, shortText(''), shortText(queue), u8(flags)], content);
  }

  async useTransactions(): Promise<void> {
    await this.session.ask(METHOD.txSelect);
  }

  async commit(): Promise<void> {
    await this.session.ask(METHOD.txCommit);
  }

  async useConfirms(): Promise<void> {
    await this.session.ask(METHOD.confirmSelect, u8(0));
  }

  /** Whether the queue took it. After a false, the channel is of no more use for this. */
  async publishConfirmed(queue: string, content: Content): Promise<boolean> {
    this.publish(queue, content, FLAG.mandatory);
    return (await this.session.next()).id === METHOD.ack;
  }

  /** Gives a copy of each message that is published, while the firehose is on. At most `limit` wait for us. */
  async followTrace(limit: number): Promise<() => Promise<Content | undefined>> {
    this.connection.requireAllowed('followTrace');
    const { args } = await this.#declare('', FLAG.exclusive, { 'x-max-length': limit });
    const queue = shortText(args.shortText());
    await this.session.ask(
      METHOD.bind,
      RESERVED,
      queue,
      shortText('amq.rabbitmq.trace'),
      shortText('publish.#'),
      u8(0),
      tableOf(),
    );
    await this.session.ask(METHOD.consume, RESERVED, queue, shortText(''), u8(FLAG.noAck), tableOf());
    return async () => (await this.session.next(Infinity)).content;
  }

  /** Once it resolves, what was not acknowledged is back in its queue. */
  async close(): Promise<void> {
    try {
      await this.session.ask(METHOD.close, u16(200), shortText(''), u16(0), u16(0));
    } catch {
      // A connection that has failed has given its messages back too.
    }
    this.session.end();
  }

  /** For a channel that waits for its next message. */
  drop(): void {
    this.session.end();
  }

  #declare(queue: string, flags: number, limits?: Record<string, number>): ReturnType<AmqpSession['ask']> {
    return this.session.ask(METHOD.declare, RESERVED, shortText(queue), u8(flags), tableOf(limits));
  }
}
