import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const isLoopbackUrl = (url: string): boolean =>
  URL.canParse(url) && ['localhost', '127.0.0.1', '[::1]'].includes(new URL(url).hostname);

/** Any web page can aim a browser at loopback. A foreign `Origin` gives it away, and a foreign `Host` a rebound name. */
export function isLocalRequest({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return isLoopbackUrl(`http://${host}`) && (origin === undefined || isLoopbackUrl(origin));
}

export function isSameToken(given: string | null | undefined, token: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}
