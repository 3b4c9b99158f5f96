import type { BrokerConnection } from '../../broker-connection';
import { BrokerError } from '../../broker-settings';
import { Destination } from '../../destination';
import type { ReceivedMessage } from '../../jms-message';
import { ARTEMIS_MANAGEMENT, OWN } from '../../read-only';
import { ownName, SideConnection } from '../questions';
import { parseJson } from './http';
import type { Jolokia } from './jolokia';

// Artemis has the same operations over Jolokia and over STOMP.

export interface ArtemisCalls {
  /** Calls an operation once for each list of arguments: on a queue, or with none on the broker. */
  each(queue: string | undefined, signature: string, calls: readonly (readonly unknown[])[]): Promise<unknown[]>;
  close(): Promise<void>;
}

export class NoManageRight extends BrokerError {
  constructor() {
    super(
      'This login lacks the "manage" permission on activemq.management. Grant it, or name the console as the management address (usually http://HOST:8161) with a login of its own.',
    );
  }
}

const DOMAIN = 'org.apache.activemq.artemis';
const ANSWERS = 'answers';
const PATIENCE_MS = 60_000;

export function overJolokia(jolokia: Jolokia): ArtemisCalls {
  const beanOf = async (queue: string | undefined): Promise<string> => {
    const quoted = queue?.replace(/[\\"*?]/g, '\\$&');
    const [bean] = await jolokia.search(
      quoted === undefined ? `${DOMAIN}:broker=*` : `${DOMAIN}:subcomponent=queues,queue="${quoted}",*`,
    );
    if (bean === undefined)
      throw new BrokerError(
        `The management shows this login no ${queue === undefined ? 'Artemis broker' : `queue "${queue}"`}.`,
      );
    return bean;
  };
  return {
    each: async (queue, signature, calls) => jolokia.callEach(await beanOf(queue), signature, calls),
    close: () => Promise.resolve(),
  };
}

function resultIn({ properties, frame }: ReceivedMessage): unknown {
  const [result] = parseJson(new TextDecoder().decode(frame.body)) as unknown[];
  if (properties.get('_AMQ_OperationSucceeded') === 'true') return result;
  throw new BrokerError(`The broker refused: ${String(result)}`);
}

/** One connection's calls. The stock broker keeps the address of their answers, so it is deleted at the end. */
class Caller {
  readonly #address = ownName(ANSWERS);
  readonly #awaited = new Map<string, (answer: ReceivedMessage | Error) => void>();
  #count = 0;

  constructor(private readonly connection: BrokerConnection) {}

  async open(): Promise<this> {
    // With no right to manage, the address could not be deleted again.
    await this.#send('broker', 'getDivertNames', []).catch((error: unknown) => {
      throw /AMQ339011|permission/i.test((error as Error).message) ? new NoManageRight() : error;
    });
    const unsubscribe = await this.connection.subscribe({
      destination: new Destination('temp-queue', this.#address),
      onMessage: (answer) => this.#awaited.get(answer.correlationId ?? '')?.(answer),
      onConnectionLost: (error) => this.#awaited.forEach((settle) => settle(error)),
    });
    this.connection.beforeClosing(async () => {
      await unsubscribe();
      await this.#send('broker', 'deleteAddress', [this.#address]);
    });
    await this.#deleteAbandoned();
    return this;
  }

  async call(resource: string, operation: string, args: readonly unknown[]): Promise<unknown> {
    const id = String(++this.#count);
    const answered = new Promise<ReceivedMessage | Error>((settle) => this.#awaited.set(id, settle));
    const timer = setTimeout(
      () => this.#awaited.get(id)?.(new BrokerError("The broker's management does not answer.")),
      PATIENCE_MS,
    );
    try {
      await this.#send(resource, operation, args, { 'reply-to': this.#address, 'correlation-id': id });
      const answer = await answered;
      if (answer instanceof Error) throw answer;
      return resultIn(answer);
    } finally {
      clearTimeout(timer);
      this.#awaited.delete(id);
    }
  }

  /** Those of a Signalbox that was killed. */
  async #deleteAbandoned(): Promise<void> {
    const filter = JSON.stringify({ field: 'name', operation: 'CONTAINS', value: OWN + ANSWERS });
    const listed = (await this.call('broker', 'listAddresses', [filter, 1, 100])) as string;
    const { data } = JSON.parse(listed) as { data: { name: string; queueCount: string }[] };
    for (const { name, queueCount } of data)
      if (name.startsWith(OWN + ANSWERS) && Number(queueCount) === 0)
        await this.#send('broker', 'deleteAddress', [name]);
  }

  #send(resource: string, operation: string, args: readonly unknown[], more = {}): Promise<void> {
    const headers = { ...more, _AMQ_ResourceName: resource, _AMQ_OperationName: operation };
    return this.connection.ask({ destination: ARTEMIS_MANAGEMENT, headers, body: JSON.stringify(args) });
  }
}

export function overStomp(common: BrokerConnection): ArtemisCalls {
  const side = new SideConnection(common, {});
  const callers = new WeakMap<BrokerConnection, Promise<Caller>>();
  let refusal: NoManageRight | undefined;
  const callerOn = (connection: BrokerConnection): Promise<Caller> => {
    const caller = callers.get(connection) ?? new Caller(connection).open();
    callers.set(connection, caller);
    return caller;
  };
  return {
    async each(queue, signature, calls) {
      if (refusal) throw refusal;
      const caller = await side.use(callerOn).catch((error: unknown) => {
        if (error instanceof NoManageRight) refusal = error;
        throw error;
      });
      const resource = queue === undefined ? 'broker' : `queue.${queue}`;
      return Promise.all(calls.map((args) => caller.call(resource, signature.replace(/\(.*/, ''), args)));
    },
    close: () => side.close(),
  };
}
