import type { Destination } from './destination';

export interface JmsMessage {
  /** Text is a TextMessage, bytes a BytesMessage. */
  readonly body: string | Uint8Array;
  /** STOMP has no types: every property travels as text. */
  readonly properties: ReadonlyMap<string, string>;
  readonly correlationId?: string;
  readonly replyTo?: Destination;
  readonly type?: string;
  readonly priority: number;
  readonly persistent: boolean;
  /** In epoch milliseconds; 0 is never. */
  readonly expiration: number;
}

export interface ReceivedMessage extends JmsMessage {
  readonly messageId: string;
  readonly destination: Destination;
  readonly timestamp: number;
  readonly redelivered: boolean;
}

export const DEFAULT_PRIORITY = 4;
