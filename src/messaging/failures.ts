import { BrokerError, isJmsUrl, isSecureUrl, isWebSocketUrl } from './broker-settings';

/** What is known of an attempt to connect that ended without a STOMP greeting. */
export interface FailedAttempt {
  /** The system's code, such as ECONNREFUSED. A browser gives none for its own sockets. */
  readonly code?: string;
  readonly opened: boolean;
  readonly timedOut: boolean;
}

const nameOf = (url: URL): string => url.href.replace(/\/$/, '');

function adviceFor(url: URL, { code, opened, timedOut }: FailedAttempt): string {
  if (code === 'ECONNREFUSED' && isJmsUrl(url))
    return `Nothing listens on ${url.host}. Check that the broker is running, or name its STOMP port: stomp://${url.hostname}:61613.`;
  if (code === 'ECONNREFUSED') return `Nothing listens on ${url.host}. Check that the broker is running, and its port.`;
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN')
    return `The host name ${url.hostname} is unknown. Check its spelling.`;
  if (code && /CERT|SSL|TLS|SIGNATURE/.test(code)) {
    return `TLS failed (${code}). Check that this port uses TLS, and that its certificate is trusted.`;
  }
  if (opened && isJmsUrl(url)) {
    const likely = isSecureUrl(url) ? `stomp+ssl://${url.hostname}:61612` : `stomp://${url.hostname}:61613`;
    return `That port speaks OpenWire and no STOMP. Name the broker's STOMP port, such as ${likely}.`;
  }
  if (opened) {
    return 'The port is open but did not answer in STOMP. Check that it is the STOMP port (usually 61613), not OpenWire (61616) or the web console, and whether it needs TLS.';
  }
  if (timedOut || code?.endsWith('UNREACH') || code === 'ETIMEDOUT') {
    return `${url.host} does not answer. Check the host, and any firewall or VPN on the way.`;
  }
  return isWebSocketUrl(url)
    ? `Check that the broker is running and takes WebSocket connections there. For a plain STOMP port, write stomp://${url.host}.`
    : `Check that the broker is running, and its port${code ? ` (${code})` : ''}.`;
}

export function unreachable(url: URL, attempt: FailedAttempt): BrokerError {
  return new BrokerError(`Cannot reach the broker at ${nameOf(url)}. ${adviceFor(url, attempt)}`);
}

export function refused(url: URL, reason: string): BrokerError {
  const aboutLogin = /password|login|user ?name|credential|authentic|access refused|security/i.test(reason);
  const advice = aboutLogin ? ' Check the login and password.' : '';
  return new BrokerError(`The broker at ${nameOf(url)} refused the connection: ${reason.replace(/\.$/, '')}.${advice}`);
}

export function lost(url: URL, reason: string | undefined): BrokerError {
  return new BrokerError(`The connection to ${nameOf(url)} was lost${reason ? `: ${reason.replace(/\.$/, '')}` : ''}.`);
}
