import type { Destination } from '../destination';
import type { FrameHeaders, IncomingFrame, OutgoingFrame } from '../frame';
import type { JmsMessage, ReceivedMessage } from '../jms-message';

/** What not every broker can do over STOMP. */
export const FEATURES = {
  queueSelectors: 'A selector on a queue',
  sharedReplies: 'A Shared reply queue',
  ownMessageId: 'Learning the id of a sent message',
  atomicCommit: 'A receive and its sends in one commit',
  wildcardQueues: 'A wildcard in the name of a queue',
  groups: 'Message groups',
  noLocal: '`pubSubNoLocal`',
  mapMessages: 'A MapMessage to or from a JMS client',
  exchanges: 'AMQP exchanges',
  headerBindings: "Making a headers exchange's binding",
} as const;
export type Feature = keyof typeof FEATURES;

/** `refused` stops the routes from starting. `differs` is said once, and the routes run. */
export type Shortfall = readonly [outcome: 'refused' | 'differs', reason: string];

export interface Consumption {
  readonly destination: Destination;
  /** How many messages may wait unacknowledged. With none, the broker expects no acknowledgements. */
  readonly prefetch?: number;
  readonly selector?: string;
  readonly durableName?: string;
  readonly noLocal?: boolean;
  /** Further headers of SUBSCRIBE. */
  readonly headers?: FrameHeaders;
  /** See `read-only.ts`. */
  readonly isVouchedFor?: boolean;
}

/** Everything in which one broker's STOMP differs from another's. */
export interface Dialect {
  readonly name: string;
  readonly title: string;
  /** Matches the `server` header of the brokers that speak it. */
  readonly servers: RegExp;
  readonly shortfalls: Readonly<Partial<Record<Feature, Shortfall>>>;
  /** What this broker's own JMS client does with a message that is rolled back again and again. */
  readonly redelivery: { readonly deliveries: number; readonly delay: number; readonly deadLetters: Destination };
  /** Its temporary destinations are known by one name to their owner, and by another to the rest. */
  readonly hasTemporaries: boolean;
  /** A subscription with no prefetch, which the broker would acknowledge for, is acknowledged by us. */
  readonly avoidsAutoAck?: true;
  /** It takes unacknowledged messages back only when their connection closes. */
  readonly holdsUntilClose?: true;
  /** Its ERROR names no frame, and ends the connection. */
  readonly errorsAreFatal?: true;
  /** Its commit may keep the ACK and drop a send, so each send is confirmed by itself. */
  readonly confirmsEachSend?: true;
  /** An ObjectMessage or a StreamMessage comes as an empty text. */
  readonly hidesBodies?: true;
  /** For a frame that would declare a queue: one that only does that, and the address of the queue once it is there. */
  declarationFor?(frame: Omit<OutgoingFrame, 'body'>): { frame: OutgoingFrame; address: string } | undefined;
  /** A subscription that asks for maps as JSON can cost the connection, so one that is thrown away tries first. */
  readonly mapsMayFail?: true;
  /** Its TCP connector leaves Nagle's algorithm on. */
  readonly delaysSmallFrames?: true;
  readonly webSocket?: { readonly textOnly?: true; readonly maxMessageBytes?: number; readonly noHeartbeats?: true };
  subscription(consumption: Consumption, clientId: string | undefined): Omit<OutgoingFrame, 'body'>;
  /** `note` hears of everything that cannot travel as it is. */
  encode(destination: Destination, message: JmsMessage, note: (text: string) => void): OutgoingFrame;
  decode(frame: IncomingFrame, subscribed: Destination): ReceivedMessage;
  /** The id that the broker gives the frame, which is the session's `count`th message. */
  idOf?(frame: OutgoingFrame, session: string, count: number): string | undefined;
}
