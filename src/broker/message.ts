import type { Lookup } from '../expressions/selector/index';
import { TYPES_HEADER, typesIn, type PropertyTypes } from '../expressions/selector/types';
import { StompError, type Frame } from './frame';

export interface Message {
  readonly id: string;
  /** The queue, topic or exchange that it was sent to. */
  readonly address: string;
  readonly priority: number;
  readonly group: string | undefined;
  readonly endsGroup: boolean;
  /** What every MESSAGE frame of it carries, whoever receives it. */
  readonly headers: ReadonlyMap<string, string>;
  /** Of those properties whose sender has said. */
  readonly types?: PropertyTypes | undefined;
  readonly body: Uint8Array;
  /** Epoch milliseconds, or Infinity. */
  readonly deadline: number;
  /** What it counts against the broker's memory. */
  readonly size: number;
  readonly redelivered: boolean;
}

/** Roughly what the objects around the text and bytes take. */
const [MESSAGE_OVERHEAD, HEADER_OVERHEAD] = [400, 80];
const NOT_FORWARDED = new Set([
  'destination',
  'receipt',
  'message-id',
  'subscription',
  'redelivered',
  'JMSXUserID',
  'transaction',
  'JMSXGroupID',
  'JMSXGroupSeq',
  TYPES_HEADER,
]);
/** On ActiveMQ a property with the name of a JMS field sets that field. */
const JMS_FIELDS = Object.entries({
  JMSCorrelationID: 'correlation-id',
  JMSExpiration: 'expires',
  JMSPriority: 'priority',
  JMSTimestamp: 'timestamp',
  JMSType: 'type',
});

/** The message that a SEND frame carries. `replyTo` is that header as the whole broker spells it. */
export function messageOf(
  { headers: sent, body }: Frame,
  id: string,
  address: string,
  replyTo: string | undefined,
  now: number,
): Message {
  const headers = new Map<string, string>();
  for (const [name, value] of sent) if (!NOT_FORWARDED.has(name)) headers.set(name, value);
  for (const [field, name] of JMS_FIELDS) {
    const value = headers.get(field);
    if (value !== undefined) headers.set(name, value).delete(field);
  }

  const expires = integerIn(headers, 'expires', 0);
  headers.set('expires', String(expires));
  const priority = Math.min(Math.max(integerIn(headers, 'priority', 4), 0), 9);
  headers.set('priority', String(priority));
  headers.set('timestamp', String(integerIn(headers, 'timestamp', now)));
  if (replyTo !== undefined) headers.set('reply-to', replyTo);
  if (headers.get('persistent') !== 'true') headers.delete('persistent');

  const bodyType = headers.get('amq-msg-type')?.toLowerCase() ?? 'text';
  if (bodyType === 'bytes') headers.set('content-length', String(body.length));
  else if (bodyType !== 'text') throw new StompError('amq-msg-type must be text or bytes');

  let size = body.length + MESSAGE_OVERHEAD;
  for (const [name, value] of headers) size += name.length + value.length + HEADER_OVERHEAD;
  const [group, endsGroup] = [sent.get('JMSXGroupID'), sent.get('JMSXGroupSeq')?.startsWith('-') ?? false];
  const types = sent.get(TYPES_HEADER);
  return {
    id,
    address,
    priority,
    group,
    endsGroup,
    headers,
    types: types === undefined ? undefined : typesIn(types, headers),
    body,
    size: size + (types === undefined ? 0 : types.length + HEADER_OVERHEAD),
    deadline: expires > 0 ? expires : Infinity,
    redelivered: false,
  };
}

/** The message as it waits in the dead-letter queue, where it never expires. */
export function deadLetterOf(message: Message, address: string, expired: boolean): Message {
  const expires = message.headers.get('expires') ?? '0';
  const headers = new Map(message.headers)
    .set('original-destination', message.address)
    .set('originalExpiration', expires)
    .set('expires', '0');
  if (expired) headers.set('dlqDeliveryFailureCause', `Message Expired. Expiration:${expires}`);
  return { ...message, address, headers, deadline: Infinity };
}

/** A message as a selector sees it. */
export function fieldsOf({ id, headers, group, redelivered }: Message): Lookup {
  return (name) => {
    const header = JMS_FIELDS.find(([field]) => field === name)?.[1];
    const value = header && headers.get(header);
    if (header) return value && /^(expires|priority|timestamp)$/.test(header) ? BigInt(Number(value)) : (value ?? null);
    if (name === 'JMSDeliveryMode') return headers.has('persistent') ? 'PERSISTENT' : 'NON_PERSISTENT';
    if (name === 'JMSMessageID' || name === 'JMSRedelivered') return name === 'JMSMessageID' ? id : redelivered;
    if (name === 'JMSXGroupID') return group ?? null;
    return /^(type|priority|timestamp|expires|persistent)$/.test(name) ? null : (headers.get(name) ?? null);
  };
}

function integerIn(headers: Frame['headers'], name: string, fallback: number): number {
  const value = headers.get(name);
  if (value === undefined) return fallback;
  if (!/^[+-]?\d{1,19}$/.test(value)) throw new StompError(`"${name}" must be a whole number`, true);
  return Number(value);
}
