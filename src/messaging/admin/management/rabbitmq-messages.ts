import { fieldText, listAt, propertiesIn, tableAt, textAt } from '../../amqp/properties';
import type { Content } from '../../amqp/session';
import { joined, type Table } from '../../amqp/wire';
import { Destination } from '../../destination';
import { rabbitmq, textIn } from '../../dialects/rabbitmq';
import type { StoredMessage } from '../../jms-message';
import { withoutFrame } from './stored';

/** A quorum queue counts in it each time that a message is looked at. */
const DELIVERY_COUNT = 'x-delivery-count';

/** The queue that it last died in. */
function originOf(headers: Table): Destination | undefined {
  const [death] = listAt(headers, 'x-death');
  const queue = death?.value instanceof Map ? textAt(death.value as Table, 'queue') : undefined;
  return queue === undefined ? undefined : new Destination('queue', queue);
}

export function messageOf(properties: Table, body: Uint8Array, queue: string): StoredMessage {
  const headers = tableAt(properties, 'headers');
  const text = (name: string): string | undefined => textAt(properties, name);
  const own = new Map([...headers].map(([name, field]) => [name, fieldText(field)]));
  const contentType = text('content_type');
  if (contentType !== undefined) own.set('Content-Type', contentType);
  const replyTo = text('reply_to');
  const destination = new Destination('queue', queue);
  const format = {
    ...(contentType && { 'content-type': contentType }),
    'content-encoding': text('content_encoding') ?? '',
  };
  return withoutFrame({
    body: textIn(format, body) ?? body,
    properties: own,
    types: new Map([...headers].map(([name, { type }]) => [name, type])),
    destination,
    messageId: text('message_id') ?? '',
    correlationId: text('correlation_id'),
    replyTo:
      replyTo === undefined
        ? undefined
        : rabbitmq.decode({ headers: { 'reply-to': replyTo }, body: new Uint8Array() }, destination).replyTo,
    type: text('type'),
    priority: Number(text('priority') ?? 0),
    persistent: text('delivery_mode') === '2',
    // It has a time to live, from a start that the broker does not tell.
    expiration: 0,
    timestamp: Number(text('timestamp') ?? 0) * 1000,
    redelivered: false,
    origin: originOf(headers),
  });
}

/** RabbitMQ gives a message no id, so it is known by all that it holds. */
export async function fingerprintOf({ header, body }: Content): Promise<string> {
  const properties = propertiesIn(header);
  const fields = [...properties, ...tableAt(properties, 'headers')].filter(
    ([name]) => name !== 'headers' && name !== DELIVERY_COUNT,
  );
  const described = fields.map(([name, field]) => JSON.stringify([name, field.type, fieldText(field)])).sort();
  const digest = await crypto.subtle.digest(
    'SHA-256',
    joined([new TextEncoder().encode(`${described.join()}\n`), body]),
  );
  return [...new Uint8Array(digest, 0, 12)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The broker would route a copy to each queue that these name. */
export function hasOtherRecipients({ header }: Content): boolean {
  return tableAt(propertiesIn(header), 'headers').has('CC');
}
