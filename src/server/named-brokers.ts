import {
  isWebSocketUrl,
  parseBrokerUrl,
  parseBrokerUrls,
  parseManagementUrl,
  type ManagementRequest,
} from '../messaging/broker-settings';
import { HttpError } from './http-error';
import { nodeManagement } from './node-management';

/** The brokers that the user has named. The page reaches no others through this server. */
export class NamedBrokers {
  readonly #sockets = new Set<string>();
  readonly #managements = new Set<string>();

  add(address: string): void {
    if (/^\s*https?:/i.test(address)) this.#managements.add(parseManagementUrl(address).origin);
    else for (const { href } of parseBrokerUrls(address)) this.#sockets.add(href);
  }

  /** Undefined for one that the bridge may not reach. */
  socketAt(address: string): URL | undefined {
    try {
      const url = parseBrokerUrl(address);
      return isWebSocketUrl(url) || !this.#sockets.has(url.href) ? undefined : url;
    } catch {
      return undefined;
    }
  }

  async relay(request: ManagementRequest): Promise<{ status: number; text: string }> {
    const isNamed = URL.canParse(request.url) && this.#managements.has(new URL(request.url).origin);
    if (!isNamed) throw new HttpError(403, 'That is no management address that you have named. Connect again.');
    return nodeManagement.request(request);
  }
}
