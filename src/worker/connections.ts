import { BRIDGE_PATH, BROKERS_PATH, MANAGEMENT_PATH, TOKEN_HEADER } from '../api/routes';
import { Broker } from '../broker/broker';
import { memorySocket } from '../broker/memory-socket';
import { BrokerConnection, type ConnectionEvents } from '../messaging/broker-connection';
import {
  BrokerError,
  isWebSocketUrl,
  parseBrokerUrls,
  STOMP_SUBPROTOCOLS,
  type BrokerSettings,
  type ManagementAccess,
} from '../messaging/broker-settings';
import { ConnectionPool } from '../messaging/connection-pool';
import type { BrokerProfile } from '../project/settings';
import { OWN_SANDBOX, type ServerAccess } from './protocol';
import { ask, warn } from './page';

export const session: {
  server?: ServerAccess;
  main?: BrokerConnection;
  profiles: Readonly<Record<string, BrokerProfile>>;
} = { profiles: {} };
let sandbox: Broker | undefined;

async function askServer(path: string, body: string): Promise<Response> {
  const headers = { [TOKEN_HEADER]: session.server?.token ?? '' };
  const response = await fetch(path, { method: 'POST', headers, body }).catch(() => {
    throw new BrokerError('The Signalbox server does not answer.');
  });
  if (!response.ok) throw new BrokerError(await response.text());
  return response;
}

const throughServer: ManagementAccess = {
  request: async (request) =>
    (await askServer(MANAGEMENT_PATH, JSON.stringify(request))).json() as ReturnType<ManagementAccess['request']>,
  allow: async ({ href }) => void (await askServer(BROKERS_PATH, href)),
};

export function open(settings: BrokerSettings, state: ConnectionEvents['state']): Promise<BrokerConnection> {
  if (settings.url === OWN_SANDBOX)
    return BrokerConnection.open(settings, () => memorySocket((sandbox ??= new Broker())), { state, warning: warn });
  if (!session.server && !parseBrokerUrls(settings.url).every(isWebSocketUrl))
    throw new BrokerError(
      'With no Signalbox server behind it, the page reaches a broker only at a ws:// or wss:// URL.',
    );
  const bridged = (url: URL): string =>
    `${session.server?.origin ?? ''}${BRIDGE_PATH}?token=${session.server?.token ?? ''}&to=${encodeURIComponent(url.href)}`;
  return BrokerConnection.open(
    settings,
    (url) => new WebSocket(isWebSocketUrl(url) ? url : bridged(url), STOMP_SUBPROTOCOLS),
    { state, warning: warn },
    session.server && throughServer,
  );
}

export function mainConnection(): BrokerConnection {
  if (!session.main) throw new BrokerError('Not connected to a broker.');
  return session.main;
}

/** By their settings, so that a profile that is changed is asked about again. */
const profiles = new ConnectionPool(async (key = '') => {
  const profile = JSON.parse(key) as BrokerProfile;
  const passcode = await ask({
    kind: 'broker',
    subject: profile.url,
    login: profile.login,
    management: profile.management,
  });
  if (passcode === undefined) throw new BrokerError(`You did not allow the connection to ${profile.url}.`);
  return open({ ...profile, passcode }, (state) => state.status === 'reconnecting' && warn(state.problem));
});

export const connectionTo = async (name: string | undefined): Promise<BrokerConnection> =>
  name === undefined ? mainConnection() : profiles.connectionTo(JSON.stringify(session.profiles[name]));
