import { Reader, type Field, type Table } from './wire';

/** In the order of their flags, from the highest. */
const NAMES = [
  ...['content_type', 'content_encoding', 'headers', 'delivery_mode', 'priority', 'correlation_id', 'reply_to'],
  ...['expiration', 'message_id', 'timestamp', 'type', 'user_id', 'app_id'],
];
/** Its class, its weight and the size of the body. */
const BEFORE_FLAGS = 12;

function fieldIn(reader: Reader, name: string): Field {
  if (name === 'headers') return { type: 'Table', value: reader.table() };
  if (name === 'timestamp') return { type: 'Timestamp', value: String(reader.i64()) };
  if (name === 'delivery_mode' || name === 'priority') return { type: 'Byte', value: String(reader.u8()) };
  return { type: 'String', value: reader.shortText() };
}

/** Those of a content header, under the names that the firehose gives them too. */
export function propertiesIn(header: Uint8Array): Table {
  const reader = new Reader(header.subarray(BEFORE_FLAGS));
  const flags = reader.u16();
  const present = NAMES.filter((_, at) => flags & (0x8000 >> at));
  return new Map(present.map((name) => [name, fieldIn(reader, name)]));
}

export function tableAt(table: Table, name: string): Table {
  const value = table.get(name)?.value;
  return value instanceof Map ? (value as Table) : new Map<string, Field>();
}

export function listAt(table: Table, name: string): readonly Field[] {
  const value = table.get(name)?.value;
  return Array.isArray(value) ? (value as Field[]) : [];
}

export function fieldText({ value }: Field): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return `[${(value as Field[]).map(fieldText).join(', ')}]`;
  return `{${[...(value as Table)].map(([name, field]) => `${name}=${fieldText(field)}`).join(', ')}}`;
}

export function textAt(table: Table, name: string): string | undefined {
  const field = table.get(name);
  return field && fieldText(field);
}
