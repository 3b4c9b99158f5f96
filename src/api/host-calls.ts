import { fromBase64, toBase64 } from '../values/json';

// Calls both ways over one WebSocket, as JSON with bytes in base64.

type Method = (...args: never[]) => unknown;
type Packet = { id: number; method: string; args: unknown[] } | { id: number; value?: unknown; error?: string };

const BYTES = '$bytes';

function pack(packet: Packet): string {
  return JSON.stringify(packet, function (this: Record<string, unknown>, key, value: unknown) {
    const given = this[key];
    return given instanceof Uint8Array ? { [BYTES]: toBase64(given) } : value;
  });
}

const unpack = (text: string): Packet =>
  JSON.parse(text, (_, value: unknown) =>
    typeof value === 'object' && value && BYTES in value ? fromBase64(String(value[BYTES])) : value,
  ) as Packet;

export class Peer {
  readonly #pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  #calls = 0;

  constructor(
    private readonly send: (text: string) => void,
    private readonly methods: Readonly<Record<string, Method>>,
  ) {}

  call<T>(method: string, ...args: unknown[]): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#pending.set(++this.#calls, { resolve, reject });
      this.send(pack({ id: this.#calls, method, args }));
    });
  }

  async receive(text: string): Promise<void> {
    const packet = unpack(text);
    const { id } = packet;
    if ('method' in packet) {
      try {
        if (!Object.hasOwn(this.methods, packet.method)) throw new Error('There is no such call.');
        this.send(
          pack({
            id,
            value: await this.methods[packet.method]?.(...(packet.args.map((arg) => arg ?? undefined) as never[])),
          }),
        );
      } catch (error) {
        this.send(pack({ id, error: (error as Error).message }));
      }
      return;
    }
    if (packet.error === undefined) this.#pending.get(id)?.resolve(packet.value);
    else this.#pending.get(id)?.reject(new Error(packet.error));
    this.#pending.delete(id);
  }

  close(reason: string): void {
    for (const call of this.#pending.values()) call.reject(new Error(reason));
    this.#pending.clear();
  }
}
