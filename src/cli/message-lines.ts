import type { StoredMessage } from '../messaging/jms-message';
import { toText } from '../values/convert';
import { toBase64, toJson } from '../values/json';

// A message as `watch` and `queue` print it.

function contentOf({ body }: StoredMessage): object {
  if (typeof body === 'string') return { bodyType: 'text', body };
  if (body instanceof Uint8Array) return { bodyType: 'bytes', body: toBase64(body) };
  return { bodyType: 'map', body: toJson(body) };
}

export function asJson(message: StoredMessage): object {
  return {
    destination: message.destination.toString(),
    messageId: message.messageId,
    correlationId: message.correlationId,
    replyTo: message.replyTo?.toString(),
    origin: message.origin?.toString(),
    type: message.type,
    timestamp: message.timestamp,
    expiration: message.expiration,
    priority: message.priority,
    persistent: message.persistent,
    headers: Object.fromEntries(message.properties),
    headerTypes: message.types && Object.fromEntries(message.types),
    kind: message.kind,
    lacks: message.lacks,
    ...contentOf(message),
  };
}

/** A message must not steer the terminal. */
export const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);

function shownBody({ body, kind, lacks }: StoredMessage): string {
  if (lacks !== undefined && (body === '' || body instanceof Uint8Array)) return `(${kind ?? 'no body is shown'})`;
  return body instanceof Uint8Array ? `(${String(body.length)} bytes)` : toText(body);
}

export function asLine(start: string, message: StoredMessage): string {
  const { correlationId, replyTo, origin } = message;
  const facts = [
    correlationId !== undefined && `id=${correlationId}`,
    replyTo && `replyTo=${replyTo.toString()}`,
    origin && `from=${origin.toString()}`,
  ];
  return printable([start, ...facts.filter(Boolean), shownBody(message)].join(' '));
}
