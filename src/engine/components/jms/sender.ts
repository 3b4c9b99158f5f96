import type { BrokerConnection } from '../../../messaging/broker-connection';
import type { Destination } from '../../../messaging/destination';
import { DEFAULT_PRIORITY, type JmsMessage } from '../../../messaging/jms-message';
import type { TracedDelivery } from '../../../trace/events';
import { CamelError } from '../../../values/camel-error';
import { convert, toText } from '../../../values/convert';
import type { OpenBroker } from '../../running/brokers';
import type { Exchange } from '../../running/exchange';
import type { Runtime } from '../../running/runtime';
import { contentOf } from './binding';
import type { JmsEndpoint } from './endpoint';

const MAX_REMEMBERED_NOTES = 100;
const MARK_LENGTH = 200;

export function asJmsFailure(error: unknown): CamelError {
  return error instanceof CamelError
    ? error
    : new CamelError('org.springframework.jms.UncategorizedJmsException', (error as Error).message);
}

/** What the debugger tells a message by at the other end of a broker. */
export const markOf = ({ body, correlationId }: JmsMessage): string =>
  `${correlationId ?? ''} ${toText(body).slice(0, 1000)}`;

export function deliveryOf({ body, correlationId }: JmsMessage, destination: Destination): TracedDelivery {
  const start = body instanceof Uint8Array ? body.subarray(0, MARK_LENGTH) : body;
  return { destination: destination.toString(), mark: correlationId ?? toText(start).slice(0, MARK_LENGTH) };
}

export interface Sending {
  readonly role: 'one-way' | 'request' | 'reply';
  readonly replyTo?: Destination;
  readonly correlationId?: string;
  /** Goes in the place of the message. */
  readonly failure?: CamelError;
  readonly onId?: (id: string | undefined) => void;
}

/** Sends for one endpoint: one-way messages, requests and replies alike. */
export class Sender {
  readonly #noted = new Set<string>();

  constructor(
    private readonly endpoint: JmsEndpoint,
    private readonly runtime: Runtime,
    private readonly address: string,
  ) {}

  /** In a transaction of the same broker, the message waits for the commit. */
  async send(
    { connection, common }: OpenBroker,
    exchange: Exchange,
    destination: Destination,
    sending: Sending,
  ): Promise<void> {
    const { endpoint, runtime } = this;
    const note = (text: string): void => {
      // Once per endpoint is enough: every later message would say the same.
      if (this.#noted.has(text)) return;
      if (this.#noted.size < MAX_REMEMBERED_NOTES) this.#noted.add(text);
      runtime.log(exchange, 'WARN', 'jms', text);
    };
    try {
      const { body, properties, propertyTypes, type, correlationId } = contentOf(
        exchange,
        endpoint,
        note,
        sending.failure,
      );
      const [priority, persistent, timeToLive] = this.#quality(exchange, sending.role);
      // A message that expired at a breakpoint would be lost to the debugger.
      const expires = timeToLive > 0 && !runtime.host.debugger?.isArmed;
      const message = {
        body,
        properties,
        propertyTypes,
        type,
        priority,
        persistent,
        correlationId: sending.correlationId ?? correlationId,
        replyTo: sending.replyTo,
        expiration: expires ? Math.floor(runtime.clock.now()) + timeToLive : 0,
      };
      this.#requireFeatures(connection, message);
      runtime.host.debugger?.sending(exchange, () => markOf(message));
      if (sending.role !== 'reply') runtime.tracer?.sent(exchange, deliveryOf(message, destination));
      if (exchange.transaction?.broker !== common)
        return await connection.send(destination, message, note, sending.onId);
      exchange.transaction.frames.push(connection.frameFor(destination, message, note));
      if (sending.role === 'request')
        note(
          'This request waits for the commit of its transaction, and the commit waits for its reply. It will time out.',
        );
    } catch (error) {
      throw asJmsFailure(error);
    }
  }

  #requireFeatures(connection: BrokerConnection, { body, properties }: JmsMessage): void {
    if (body instanceof Map) this.runtime.brokers.require(connection, 'mapMessages', this.address);
    if (properties.has('JMSXGroupID')) this.runtime.brokers.require(connection, 'groups', this.address);
  }

  /** A request lives as long as it is waited for. */
  #quality({ headers }: Exchange, role: Sending['role']): [priority: number, persistent: boolean, timeToLive: number] {
    const { endpoint } = this;
    const timed = role === 'request' && endpoint.requestTimeout > 0;
    const explicit = timed || endpoint.explicitQos;
    const persistent = role === 'reply' ? endpoint.persistentReplies : endpoint.persistent;
    if (endpoint.preserveQos) {
      const [priority, mode, expiration] = [
        convert(headers.get('JMSPriority'), 'java.lang.Integer'),
        toText(headers.get('JMSDeliveryMode')),
        Number(convert(headers.get('JMSExpiration'), 'java.lang.Long')),
      ];
      return [
        Number(priority ?? 0),
        mode === null || /^(2|PERSISTENT)$/i.test(mode),
        expiration === 0 ? 0 : Math.max(expiration - Math.floor(this.runtime.clock.now()), 1),
      ];
    }
    const timeToLive = endpoint.disableTimeToLive ? 0 : endpoint.timeToLive || (timed ? endpoint.requestTimeout : 0);
    return explicit ? [endpoint.priority, persistent, timeToLive] : [DEFAULT_PRIORITY, true, 0];
  }
}
