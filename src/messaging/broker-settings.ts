import type { IStompSocket } from '@stomp/stompjs';

export interface BrokerSettings {
  readonly url: string;
  readonly login?: string;
  readonly passcode?: string;
  /** Overrides the dialect that the broker's greeting suggests. */
  readonly dialect?: string;
  /** Only what `read-only.ts` lists reaches the broker. */
  readonly readOnly?: boolean;
  /** Its Jolokia, or RabbitMQ's HTTP API. The login there is the broker's, unless another is given. */
  readonly management?: string;
  readonly managementLogin?: string;
  readonly managementPasscode?: string;
  readonly clientId?: string;
  /** Milliseconds between attempts to reconnect. Without it they come ever more slowly. */
  readonly retryEvery?: number;
}

/** Opens a socket in whatever way the host can: the page and Node differ here and nowhere else. */
export type SocketFactory = (url: URL) => IStompSocket;

export interface ManagementRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
}

/** How the host reaches a broker's management. A page with no server cannot. */
export interface ManagementAccess {
  request(request: ManagementRequest): Promise<{ status: number; text: string }>;
  /** Opens the way to another port of the broker, for a host whose sockets need that. */
  allow?(url: URL): Promise<void>;
}

/** A problem with a broker, worded for the user. */
export class BrokerError extends Error {}

export const STOMP_SUBPROTOCOLS = ['v12.stomp', 'v11.stomp', 'v10.stomp'];

export function isWebSocketUrl(url: URL): boolean {
  return url.protocol === 'ws:' || url.protocol === 'wss:';
}

export const isSecureUrl = (url: URL): boolean => /^wss:|ssl/.test(url.protocol);

/** A JMS client's address. Its port may speak STOMP too, as Artemis's does. */
export const isJmsUrl = (url: URL): boolean => /^(tcp|ssl|nio|nio\+ssl):$/.test(url.protocol);

const STOMP_PORTS: Readonly<Record<string, string>> = { 'stomp:': '61613', 'stomp+ssl:': '61612' };
const JMS_PORT = '61616';

export function parseBrokerUrl(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (url?.username || url?.password) {
    throw new BrokerError('Leave the login out of the broker URL, and give it separately.');
  }
  if (url && /^amqps?:$/.test(url.protocol))
    throw new BrokerError(`${text} is an AMQP address. Name the STOMP port, such as stomp://${url.hostname}:61613.`);
  if (!url?.hostname || !(isWebSocketUrl(url) || isJmsUrl(url) || url.protocol in STOMP_PORTS)) {
    throw new BrokerError(
      `"${text}" is not a broker URL. Write ws://, wss://, stomp:// or stomp+ssl://, then host:port.`,
    );
  }
  if (!isWebSocketUrl(url)) url.port ||= STOMP_PORTS[url.protocol] ?? JMS_PORT;
  // They are a JMS client's options, and may hold its password.
  if (isJmsUrl(url)) url.search = '';
  url.hash = '';
  return url;
}

/** One URL, or those of `failover:(a,b)?options` in their order. */
export function parseBrokerUrls(text: string): [URL, ...URL[]] {
  const list = /^(?:failover:(?:\/\/)?)?\((.*)\)(?:\?.*)?$|^failover:(?:\/\/)?(.*)$/s.exec(text.trim());
  const [first = '', ...others] = list ? (list[1] ?? list[2] ?? '').split(',') : [text];
  return [parseBrokerUrl(first), ...others.map(parseBrokerUrl)];
}

/** RabbitMQ's: the path of a TCP address, or the option `vhost`. */
export function virtualHostOf(url: URL): string | undefined {
  const path = isWebSocketUrl(url) ? '' : url.pathname.slice(1);
  return url.searchParams.get('vhost') ?? (path === '' ? undefined : unescapedPath(path));
}

function unescapedPath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export function parseManagementUrl(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (url?.username || url?.password)
    throw new BrokerError('Leave the login out of the management address, and give it separately.');
  if (!url || !/^https?:$/.test(url.protocol))
    throw new BrokerError(`"${text}" is no management address. Write one such as http://localhost:8161.`);
  return url;
}
