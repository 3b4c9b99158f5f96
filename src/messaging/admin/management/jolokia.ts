import { BrokerError } from '../../broker-settings';
import { BadRequest, type ManagementApi } from './http';

interface Answer {
  readonly status: number;
  readonly value?: unknown;
  readonly error?: string;
}

const NOT_FOUND = 404;
const FORBIDDEN = 403;

function valueOf({ status, value, error = '' }: Answer, operation: string): unknown {
  if (status === 200) return value;
  const reason = error
    .replace(/^[\w.]+ ?: /, '')
    .split('\n', 1)
    .join()
    .slice(0, 300);
  if (status !== FORBIDDEN) throw new BrokerError(`The broker refused: ${reason}`);
  const wanted = /origin/i.test(error) ? 'this address under <cors>' : `the operation ${operation}`;
  throw new BrokerError(
    `Jolokia refused: ${reason.replace(/\.?$/, '.')} Allow ${wanted} in the broker's jolokia-access.xml.`,
  );
}

/** JMX over HTTP. */
export class Jolokia {
  /** Each as its MBean and its name. */
  readonly #permitted = new Set<string>();

  constructor(private readonly api: ManagementApi) {}

  /** The attributes of each MBean that fits the pattern, by its name. */
  async read<T>(mbean: string, attribute: readonly string[]): Promise<[string, T][]> {
    const answer = await this.#ask('read', { type: 'read', mbean, attribute });
    return answer.status === NOT_FOUND ? [] : Object.entries(valueOf(answer, 'read') as Record<string, T>);
  }

  async search(mbean: string): Promise<string[]> {
    return valueOf(await this.#ask('search', { type: 'search', mbean }), 'search') as string[];
  }

  async call(mbean: string, signature: string, ...args: unknown[]): Promise<unknown> {
    const [value] = await this.callEach(mbean, signature, [args]);
    return value;
  }

  /** All in one request. */
  async callEach(mbean: string, signature: string, calls: readonly (readonly unknown[])[]): Promise<unknown[]> {
    const name = signature.replace(/\(.*/, '');
    if (!signature.endsWith('()')) await this.#requirePermitted(mbean, name);
    const requests = calls.map((args) => ({ type: 'exec', mbean, operation: signature, arguments: args }));
    return (await this.#askAll(name, requests)).map((answer) => valueOf(answer, name));
  }

  /** In a list, each request has a status of its own, whatever the release of Jolokia. */
  async #askAll(operation: string, requests: readonly object[]): Promise<Answer[]> {
    return [(await this.api.call(operation, 'POST', '', requests)) as Answer | Answer[]].flat();
  }

  async #ask(operation: string, request: object): Promise<Answer> {
    const [answer] = await this.#askAll(operation, [request]);
    return answer as Answer;
  }

  /**
   * Jolokia holds its policy only against an operation's bare name, and an overloaded one must be called by its
   * signature. So the bare name is tried first, with no arguments, which does nothing: what the broker denies stays denied.
   */
  async #requirePermitted(mbean: string, name: string): Promise<void> {
    const key = `${mbean} ${name}`;
    if (this.#permitted.has(key)) return;
    try {
      const answer = await this.#ask(name, { type: 'exec', mbean, operation: name });
      if (answer.status === FORBIDDEN) valueOf(answer, name);
    } catch (error) {
      // Newer releases miss the arguments in this way, once the policy has let the call through.
      if (!(error instanceof BadRequest)) throw error;
    }
    this.#permitted.add(key);
  }
}
