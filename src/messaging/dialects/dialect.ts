import type { Destination } from '../destination';
import type { FrameHeaders, IncomingFrame, OutgoingFrame } from '../frame';
import type { JmsMessage, ReceivedMessage } from '../jms-message';

/** Everything in which one broker's STOMP differs from another's. */
export interface Dialect {
  readonly name: string;
  /** Matches the `server` header of the brokers that speak it. */
  readonly servers: RegExp;
  addressOf(destination: Destination): string;
  /** Headers for a subscription whose messages are acknowledged one by one, with at most `prefetch` outstanding. */
  consumerHeaders(prefetch: number): FrameHeaders;
  /** `note` hears of everything that cannot travel as it is. */
  encode(destination: Destination, message: JmsMessage, note: (text: string) => void): OutgoingFrame;
  decode(frame: IncomingFrame): ReceivedMessage;
}
