import { BrokerError } from './broker-settings';
import type { Dialect } from './dialects/dialect';
import type { StompSession } from './stomp-session';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function asText(data: string | ArrayBuffer): string[] {
  try {
    return [typeof data === 'string' ? data : strictUtf8.decode(data)];
  } catch {
    throw new BrokerError(
      "ActiveMQ's WebSocket connector carries only text, and this body is not UTF-8. Connect with stomp:// instead.",
    );
  }
}

/** Cuts bytes and not text, so that no character is cut in two. */
function inPieces(data: string | ArrayBuffer, size: number): (string | ArrayBuffer)[] {
  if (typeof data === 'string' && data.length * 3 <= size) return [data];
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data);
  return Array.from(
    { length: Math.ceil(bytes.length / size) },
    (_, at) => bytes.slice(at * size, (at + 1) * size).buffer,
  );
}

/** What a broker's WebSocket connector needs done to each frame. */
export function outgoingFor({ webSocket: { textOnly, maxMessageBytes } = {} }: Dialect): StompSession['outgoing'] {
  return textOnly ? asText : maxMessageBytes ? (data) => inPieces(data, maxMessageBytes) : undefined;
}
