// The values of AMQP 0-9-1, as RabbitMQ writes them.

export interface Field {
  /** As a Java client would name it. */
  readonly type: string;
  readonly value: string | readonly Field[] | Table;
}
export type Table = ReadonlyMap<string, Field>;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Reader {
  readonly #view: DataView;
  #at = 0;

  constructor(private readonly source: Uint8Array) {
    this.#view = new DataView(source.buffer, source.byteOffset, source.length);
  }

  get isAtEnd(): boolean {
    return this.#at >= this.source.length;
  }

  u8 = (): number => this.#view.getUint8(this.#pass(1));
  u16 = (): number => this.#view.getUint16(this.#pass(2));
  u32 = (): number => this.#view.getUint32(this.#pass(4));
  i64 = (): bigint => this.#view.getBigInt64(this.#pass(8));
  shortText = (): string => decoder.decode(this.bytes(this.u8()));

  bytes(count: number): Uint8Array {
    const start = this.#pass(count);
    return this.source.subarray(start, start + count);
  }

  table(): Table {
    const inner = new Reader(this.bytes(this.u32()));
    const fields = new Map<string, Field>();
    while (!inner.isAtEnd) fields.set(inner.shortText(), inner.#field());
    return fields;
  }

  #list(): Field[] {
    const inner = new Reader(this.bytes(this.u32()));
    const fields: Field[] = [];
    while (!inner.isAtEnd) fields.push(inner.#field());
    return fields;
  }

  #decimal(): string {
    const scale = this.u8();
    return (this.#view.getInt32(this.#pass(4)) / 10 ** scale).toFixed(Math.min(scale, 100));
  }

  #field(): Field {
    const tag = String.fromCharCode(this.u8());
    if (tag === 'F') return { type: 'Table', value: this.table() };
    if (tag === 'A') return { type: 'List', value: this.#list() };
    const [type, value] = this.#plain(tag);
    return { type, value: String(value) };
  }

  #plain(tag: string): [type: string, value: string | number | bigint | boolean] {
    const view = this.#view;
    switch (tag) {
      case 'S':
        return ['String', decoder.decode(this.bytes(this.u32()))];
      case 'x':
        return ['Bytes', this.bytes(this.u32()).join(' ')];
      case 't':
        return ['Boolean', this.u8() !== 0];
      case 'b':
        return ['Byte', view.getInt8(this.#pass(1))];
      case 'B':
        return ['Short', this.u8()];
      case 's':
        return ['Short', view.getInt16(this.#pass(2))];
      case 'u':
        return ['Integer', this.u16()];
      case 'I':
        return ['Integer', view.getInt32(this.#pass(4))];
      case 'i':
        return ['Long', this.u32()];
      case 'l':
        return ['Long', this.i64()];
      case 'T':
        return ['Timestamp', this.i64()];
      case 'f':
        return ['Float', view.getFloat32(this.#pass(4))];
      case 'd':
        return ['Double', view.getFloat64(this.#pass(8))];
      case 'D':
        return ['Decimal', this.#decimal()];
      case 'V':
        return ['Null', ''];
      default:
        throw new RangeError(`AMQP has no type "${tag}".`);
    }
  }

  #pass(count: number): number {
    this.#at += count;
    return this.#at - count;
  }
}

export function joined(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export const u8 = (value: number): Uint8Array => Uint8Array.of(value);
export const u16 = (value: number): Uint8Array => Uint8Array.of(value >> 8, value);
export const u32 = (value: number): Uint8Array => Uint8Array.of(value >>> 24, value >> 16, value >> 8, value);

export function shortText(text: string): Uint8Array {
  const bytes = encoder.encode(text);
  if (bytes.length > 255) throw new RangeError('A name in AMQP has at most 255 bytes.');
  return joined([u8(bytes.length), bytes]);
}

export function longText(text: string): Uint8Array {
  const bytes = encoder.encode(text);
  return joined([u32(bytes.length), bytes]);
}

export function tableOf(numbers: Readonly<Record<string, number>> = {}): Uint8Array {
  const fields = joined(
    Object.entries(numbers).flatMap(([name, value]) => [shortText(name), encoder.encode('I'), u32(value)]),
  );
  return joined([u32(fields.length), fields]);
}
