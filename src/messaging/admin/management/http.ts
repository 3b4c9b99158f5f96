import type { BrokerConnection } from '../../broker-connection';
import { BrokerError, parseManagementUrl } from '../../broker-settings';

/** Where each broker's API lies on its web console, and that console's usual port. */
const CONSOLES: Readonly<Record<string, { path: string; port: number; title: string }>> = {
  activemq: { path: '/api/jolokia/', port: 8161, title: 'Jolokia' },
  artemis: { path: '/console/jolokia/', port: 8161, title: 'Jolokia' },
  rabbitmq: { path: '/api/', port: 15_672, title: "RabbitMQ's HTTP API" },
};
const USUAL_BROKER_PORTS = ['61612', '61613', '61614', '61616', '61617', '15674'];
/** What stands in the address bar of a console. */
const CONSOLE_PAGE = /^\/(admin\b.*|console(?!\/jolokia)\b.*|api\/?|index\.html)?$/;

/** A long integer comes as text, since a number would lose its last digits. */
export function parseJson(text: string): unknown {
  const quoted = (token: string): string => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token);
  return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, quoted));
}

export function apiAt(address: string, dialect: string): URL {
  const { origin, pathname } = parseManagementUrl(address);
  const path = CONSOLE_PAGE.test(pathname) ? (CONSOLES[dialect]?.path ?? '/') : pathname.replace(/\/?$/, '/');
  return new URL(origin + path);
}

/** Where the management would be on a broker that has its usual ports. On others, that port is likely another's. */
export function usualManagementOf({ url, dialect }: Pick<BrokerConnection, 'url' | 'dialect'>): string | undefined {
  const { port } = CONSOLES[dialect.name] ?? {};
  return port && USUAL_BROKER_PORTS.includes(url.port) ? `http://${url.hostname}:${String(port)}` : undefined;
}

/** Asks with no login, so that none goes to a place that the user has not named. */
export async function answersAt(
  { access, dialect }: Pick<BrokerConnection, 'access' | 'dialect'>,
  address: string,
): Promise<boolean> {
  const url = apiAt(address, dialect.name).href + (dialect.name === 'rabbitmq' ? 'overview' : 'version');
  const answer = await access?.request({ method: 'GET', url, headers: {} }).catch(() => undefined);
  return answer !== undefined && [200, 401, 403].includes(answer.status);
}

const reasonIn = (text: string): string => text.replace(/\s+/g, ' ').trim().slice(0, 300);

/** The management found fault with a call itself, and did nothing. */
export class BadRequest extends BrokerError {}

/** The HTTP API that a profile names. */
export class ManagementApi {
  readonly #base: URL;

  private constructor(
    private readonly connection: BrokerConnection,
    address: string,
  ) {
    this.#base = apiAt(address, connection.dialect.name);
  }

  static of(connection: BrokerConnection): ManagementApi | undefined {
    const { management } = connection.settings;
    return management ? new ManagementApi(connection, management) : undefined;
  }

  /** `operation` names what the call does, for a read-only profile. Undefined for what is not there. */
  async call(operation: string, method: string, path: string, content?: unknown): Promise<unknown> {
    const { connection } = this;
    connection.requireAllowed(operation);
    if (!connection.access)
      throw new BrokerError("Only Signalbox's own server and command line reach a broker's management.");
    const headers = { origin: this.#base.origin, 'content-type': 'application/json', ...this.#login() };
    const body = content === undefined ? undefined : JSON.stringify(content);
    const { status, text } = await connection.access.request({ method, url: this.#base.href + path, headers, body });
    if (status === 403 && /origin/i.test(text))
      throw new BrokerError(
        `Jolokia takes no calls for ${this.#base.origin}. Allow that under <cors> in the broker's jolokia-access.xml, or use a host name that is allowed there.`,
      );
    if (status === 401 || status === 403)
      throw new BrokerError(
        `The management at ${this.#base.host} refused the login (${String(status)}). Check it and its rights, or give the management a login of its own.`,
      );
    if (status === 400) throw new BadRequest(`${this.#base.href} refused ${operation}: ${reasonIn(text)}`);
    if (status === 204 || (status === 404 && path !== '' && text.startsWith('{'))) return undefined;
    if (status !== 200 || !/^\s*[[{]/.test(text)) {
      const title = CONSOLES[connection.dialect.name]?.title ?? 'the management';
      throw new BrokerError(
        `${this.#base.href} does not answer as ${title} does (${String(status)}). Check the address.`,
      );
    }
    return parseJson(text);
  }

  #login(): Record<string, string> {
    const { settings, dialect } = this.connection;
    const login = settings.managementLogin || settings.login || (dialect.name === 'rabbitmq' ? 'guest' : '');
    const own = settings.managementLogin || settings.login ? settings.passcode : login;
    const bytes = new TextEncoder().encode(`${login}:${settings.managementPasscode || (own ?? '')}`);
    return login ? { authorization: `Basic ${btoa(String.fromCharCode(...bytes))}` } : {};
  }
}
