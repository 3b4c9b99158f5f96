import { closest } from '../../../model/names';
import { BrokerError } from '../../broker-settings';
import type { StoredMessage } from '../../jms-message';
import type { QueueListing } from './management';

/** The tables in which both ActiveMQ brokers give a message's properties. */
const TYPE_OF_TABLE = {
  StringProperties: 'String',
  BooleanProperties: 'Boolean',
  ByteProperties: 'Byte',
  ShortProperties: 'Short',
  IntProperties: 'Integer',
  LongProperties: 'Long',
  FloatProperties: 'Float',
  DoubleProperties: 'Double',
} as const;

export const HIDDEN_BODY = 'STOMP does not show its body. It is an empty text, or a map, an object or a stream.';

export type Plain = string | number | boolean | null;
export type PropertyTables = Partial<Record<keyof typeof TYPE_OF_TABLE, Readonly<Record<string, Plain>> | null>>;

/** JSON writes Java's 10.0 as 10. */
function asJavaWrites(value: Plain, type: string): string {
  const isWholeFraction = (type === 'Double' || type === 'Float') && Number.isInteger(value);
  return isWholeFraction ? Number(value).toFixed(1) : String(value);
}

export function typedProperties(tables: PropertyTables): {
  properties: Map<string, string>;
  types: Map<string, string>;
} {
  const properties = new Map<string, string>();
  const types = new Map<string, string>();
  for (const [table, type] of Object.entries(TYPE_OF_TABLE))
    for (const [name, value] of Object.entries(tables[table as keyof PropertyTables] ?? {})) {
      properties.set(name, asJavaWrites(value, type));
      types.set(name, type);
    }
  return { properties, types };
}

/** It came in no frame, so its properties stand for that frame's headers. */
export function withoutFrame(message: Omit<StoredMessage, 'frame'>): StoredMessage {
  const headers = Object.assign(Object.create(null) as Record<string, string>, Object.fromEntries(message.properties));
  return { ...message, frame: { headers, body: new Uint8Array() } };
}

export function noSuchQueue(name: string, { queues }: QueueListing): BrokerError {
  const guess = closest(
    name,
    queues.map((queue) => queue.name),
  );
  return new BrokerError(`The broker has no queue "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`);
}
