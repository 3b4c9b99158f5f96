import type { Lookup } from '../expressions/selector/index';
import type { PropertyTypes } from '../expressions/selector/types';
import type { Value } from '../values/value';
import type { Destination } from './destination';
import type { IncomingFrame } from './frame';

/** Text is a TextMessage, bytes a BytesMessage, and a map a MapMessage. */
export type JmsBody = string | Uint8Array | ReadonlyMap<string, Value>;

export interface JmsMessage {
  readonly body: JmsBody;
  /** STOMP has no types: every property travels as text. */
  readonly properties: ReadonlyMap<string, string>;
  /** What the properties were, as far as is known. Only the sandbox carries it. */
  readonly propertyTypes?: PropertyTypes | undefined;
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
  /** Where it was before it became a dead letter, or was copied. */
  readonly origin?: Destination;
  readonly frame: IncomingFrame;
}

export type MessageKind = 'TextMessage' | 'BytesMessage' | 'MapMessage' | 'ObjectMessage' | 'StreamMessage' | 'Message';

/** A message as it lies in a queue, with what the broker's management tells of it. */
export interface StoredMessage extends ReceivedMessage {
  /** Undefined where the broker does not say. */
  readonly kind?: MessageKind;
  /** Why `body` is not the whole of it. */
  readonly lacks?: string;
  /** Of its properties, such as `Integer`. Undefined where the broker does not say. */
  readonly types?: ReadonlyMap<string, string>;
}

export const DEFAULT_PRIORITY = 4;

/** A message as a selector sees it. */
export function fieldsOf(
  message: Omit<ReceivedMessage, 'frame' | 'body' | 'destination' | 'replyTo' | 'origin'>,
): Lookup {
  return (name) => {
    switch (name) {
      case 'JMSCorrelationID':
        return message.correlationId ?? null;
      case 'JMSMessageID':
        return message.messageId;
      case 'JMSType':
        return message.type ?? null;
      case 'JMSPriority':
        return BigInt(message.priority);
      case 'JMSTimestamp':
        return BigInt(message.timestamp);
      case 'JMSExpiration':
        return BigInt(message.expiration);
      case 'JMSRedelivered':
        return message.redelivered;
      case 'JMSDeliveryMode':
        return message.persistent ? 'PERSISTENT' : 'NON_PERSISTENT';
      default:
        return message.properties.get(name) ?? null;
    }
  };
}
