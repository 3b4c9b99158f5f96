import type { SeenMessage } from '../../trace/wire/message';
import type { JmsEvent } from './protocol';

const PERSISTENT = 2;

function contentOf({ kind, body }: JmsEvent): Pick<SeenMessage, 'body' | 'bodyType'> {
  if (kind === 'MapMessage') return { bodyType: 'map', body: body.form === 'object' ? body.text : '{}' };
  if (kind !== 'BytesMessage') return { bodyType: 'text', body: body.text };
  if (body.form !== 'hex') return { bodyType: 'bytes', body: new TextEncoder().encode(body.text) };
  return { bodyType: 'bytes', body: Uint8Array.from(body.text.split(' '), (pair) => parseInt(pair, 16)) };
}

/** Why no true copy can be made of the body as the agent gave it. */
function lackOf({ kind, body }: JmsEvent): string | undefined {
  if (body.cut) return 'The agent gives only the beginning of a long body.';
  if (body.isMasked) return 'The agent has masked a secret in the body.';
  const isWhole = body.form === undefined || body.form === 'hex';
  return isWhole ? undefined : `The agent shows what it can of this ${kind}, and does not decode it.`;
}

/** What an application sent or received, as a watcher on the broker would have seen it. */
export function seenOf(event: JmsEvent): SeenMessage {
  const { standard, properties, kind } = event;
  return {
    at: event.at / 1000,
    destination: standard.JMSDestination ?? '',
    messageId: standard.JMSMessageID ?? '',
    correlationId: standard.JMSCorrelationID,
    replyTo: standard.JMSReplyTo,
    type: standard.JMSType,
    priority: standard.JMSPriority,
    persistent: standard.JMSDeliveryMode === PERSISTENT,
    redelivered: standard.JMSRedelivered,
    timestamp: standard.JMSTimestamp,
    expiration: standard.JMSExpiration,
    frame: Object.fromEntries(properties.map(([name, { text }]) => [name, text])),
    names: properties.map(([name]) => name),
    types: properties.map(([name, { type }]) => [name, type]),
    kind,
    lacks: lackOf(event),
    ...contentOf(event),
  };
}
