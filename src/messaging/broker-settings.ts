import type { IStompSocket } from '@stomp/stompjs';

export interface BrokerSettings {
  readonly url: string;
  readonly login?: string;
  readonly passcode?: string;
  /** Overrides the dialect that the broker's greeting suggests. */
  readonly dialect?: string;
  /** Nothing is sent, and nothing is taken from a queue. */
  readonly readOnly?: boolean;
  readonly clientId?: string;
  /** Milliseconds between attempts to reconnect. Without it they come ever more slowly. */
  readonly retryEvery?: number;
}

/** Opens a socket in whatever way the host can: the page and Node differ here and nowhere else. */
export type SocketFactory = (url: URL) => IStompSocket;

/** A problem with a broker, worded for the user. */
export class BrokerError extends Error {}

export const STOMP_SUBPROTOCOLS = ['v12.stomp', 'v11.stomp', 'v10.stomp'];

export function isWebSocketUrl(url: URL): boolean {
  return url.protocol === 'ws:' || url.protocol === 'wss:';
}

export function parseBrokerUrl(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (url?.username || url?.password) {
    throw new BrokerError('Leave the login out of the broker URL, and give it separately.');
  }
  if (url?.protocol === 'tcp:') {
    throw new BrokerError(
      `${text} is an OpenWire address. Name the broker's STOMP port, such as stomp://${url.hostname}:61613.`,
    );
  }
  if (!url?.hostname || !['ws:', 'wss:', 'stomp:', 'stomp+ssl:'].includes(url.protocol)) {
    throw new BrokerError(
      `"${text}" is not a broker URL. Write ws://, wss://, stomp:// or stomp+ssl://, then host:port.`,
    );
  }
  if (!isWebSocketUrl(url)) url.port ||= url.protocol === 'stomp:' ? '61613' : '61612';
  url.hash = '';
  return url;
}
