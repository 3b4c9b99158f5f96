import { hasWildcard } from '../../../expressions/wildcards';
import type { Delivery } from '../../../messaging/delivery';
import type { Destination } from '../../../messaging/destination';
import type { Consumption, Feature } from '../../../messaging/dialects/dialect';
import type { ReceivedMessage } from '../../../messaging/jms-message';
import { DEAD_LETTER_QUEUE } from '../../../trace/failures';
import { CamelError } from '../../../values/camel-error';
import { invalid } from '../../findings';
import type { OpenBroker } from '../../running/brokers';
import { Exchange, ID_PREFIX } from '../../running/exchange';
import { asCamelError, failureOf, type Processor } from '../../running/processor';
import { snapshotOf } from '../../running/tracer';
import type { ConsumedRoute, Consumer, EndpointContext, Poller } from '../component';
import { destinationIn, receiveInto } from './binding';
import type { JmsEndpoint } from './endpoint';
import { hiddenTypeWarner } from './hidden-types';
import { Listeners } from './listeners';
import { asJmsFailure, deliveryOf, markOf, Sender } from './sender';

function featuresOf({ destination: { type, name }, selector, noLocal, acknowledges, amqp }: JmsEndpoint): Feature[] {
  const needs: Partial<Record<Feature, unknown>> = {
    queueSelectors: type === 'queue' && selector,
    wildcardQueues: type === 'queue' && hasWildcard(name),
    noLocal,
    atomicCommit: acknowledges === 'transacted',
    exchanges: amqp?.subscriptions.some(({ destination }) => destination.type === 'exchange'),
    headerBindings: amqp?.subscriptions.some(({ headers = {} }) =>
      Object.keys(headers).some((header) => header.startsWith('x-binding-')),
    ),
  };
  return (Object.keys(needs) as Feature[]).filter((feature) => needs[feature]);
}

/** Takes the messages of one endpoint through its route, and answers them. */
class Receiver {
  readonly #sender: Sender;
  readonly #checkTypes: (message: ReceivedMessage) => void;

  constructor(
    private readonly endpoint: JmsEndpoint,
    private readonly context: EndpointContext,
    private readonly broker: OpenBroker,
    private readonly route: ConsumedRoute,
  ) {
    this.#sender = new Sender(endpoint, context.runtime, context.address);
    this.#checkTypes = hiddenTypeWarner(endpoint.selector, context);
  }

  handle(message: ReceivedMessage, delivery: Delivery, release: () => void): Promise<void> | undefined {
    const { acknowledges, asyncConsumer } = this.endpoint;
    if (asyncConsumer) release();
    if (acknowledges !== 'before') return this.#deliverUntilSettled(message, delivery);
    // As with Camel's AUTO_ACKNOWLEDGE, a message is acknowledged when its turn comes, before the route runs.
    return delivery.acknowledge() ? this.#run(new Exchange('InOnly'), message, release) : undefined;
  }

  /** Brokers disagree on NACK and ABORT, so the message stays here, unacknowledged, as with ActiveMQ's own client. */
  async #deliverUntilSettled(message: ReceivedMessage, delivery: Delivery): Promise<void> {
    const { acknowledges, amqp } = this.endpoint;
    const { runtime, address } = this.context;
    const { deliveries, delay } = amqp
      ? { deliveries: amqp.attempts, delay: amqp.retryDelay }
      : this.broker.connection.dialect.redelivery;
    const release = runtime.hold();
    try {
      for (let attempt = 1; delivery.isOpen; attempt++) {
        const exchange = new Exchange('InOnly');
        if (acknowledges === 'transacted') exchange.transaction = { broker: this.broker.common, frames: [] };
        await this.#run(exchange, attempt > 1 && !amqp ? { ...message, redelivered: true } : message);
        const cause =
          exchange.failure?.message ??
          (exchange.halted === 'rollback' ? 'The route marked it for rollback.' : undefined);
        if (cause === undefined)
          return exchange.transaction
            ? await delivery.commit(exchange.transaction.frames)
            : void delivery.acknowledge();
        if (runtime.hasStopped) return;
        if (attempt >= deliveries) {
          const giveUp: Processor = async () => {
            await (amqp ? delivery.reject() : this.#giveUp(message, delivery, cause));
          };
          const after = `after ${String(attempt)} deliveries`;
          await (runtime.tracer?.deadLetter(DEAD_LETTER_QUEUE, after, exchange.routeId ?? '', giveUp) ?? giveUp)(
            exchange,
          );
          const text = `After ${String(attempt)} deliveries, a message of ${address} is given up as a dead letter.`;
          return runtime.log(exchange, 'WARN', 'jms', text);
        }
        await runtime.sleep(delay);
      }
    } catch (error) {
      if (!runtime.hasStopped)
        runtime.log(
          undefined,
          'WARN',
          'jms',
          `A message of ${address} stays on the broker: ${(error as Error).message}`,
        );
    } finally {
      release();
    }
  }

  async #giveUp(message: ReceivedMessage, delivery: Delivery, cause: string): Promise<void> {
    const { giveUp } = await import('../../../messaging/admin/dead-letters');
    const { connection } = this.broker;
    const { durableName, destination } = this.endpoint;
    const queue = durableName === undefined ? destination.name : `${connection.settings.clientId ?? ''}.${durableName}`;
    await giveUp(connection, message, delivery, cause, queue);
  }

  #run(exchange: Exchange, message: ReceivedMessage, release?: () => void): Promise<void> | undefined {
    const { endpoint, route } = this;
    const replyTo = endpoint.disableReplyTo ? undefined : (endpoint.replyTo ?? message.replyTo);
    // A reply to the queue that is being consumed would be consumed in turn, for ever.
    const answers =
      replyTo && (endpoint.repliesToItself === true || replyTo.toString() !== message.destination.toString());
    exchange.pattern = replyTo ? 'InOut' : (endpoint.pattern ?? 'InOnly');
    if (this.context.runtime.tracer)
      exchange.received = { ...deliveryOf(message, message.destination), isRedelivery: message.redelivered };
    try {
      receiveInto(exchange, message, endpoint);
    } catch (error) {
      return route.run(exchange, () => () => Promise.reject(asCamelError(error)));
    }
    this.#checkTypes(message);
    const isForeign = answers && !message.correlationId?.includes(ID_PREFIX);
    this.context.runtime.host.debugger?.received(
      exchange,
      () => markOf(message),
      isForeign ? message.expiration : undefined,
    );
    if (!answers && release && !endpoint.asyncConsumer) exchange.tail = { node: route.lastNode, reached: release };
    return route.run(exchange, answers ? (steps) => this.#replying(steps, message, replyTo, release) : undefined);
  }

  #replying(
    steps: Processor,
    request: ReceivedMessage,
    replyTo: Destination,
    release: (() => void) | undefined,
  ): Processor {
    const { endpoint } = this;
    const correlationId = (!endpoint.useMessageIdAsCorrelationId && request.correlationId) || request.messageId;
    return async (exchange) => {
      const traced = this.context.runtime.tracer?.request(exchange, {
        side: 'responder',
        destination: request.destination.toString(),
        correlationId,
        replyTo: replyTo.toString(),
      });
      try {
        const failure = await failureOf(steps, exchange);
        if (failure && !endpoint.transferException) throw failure;
        if (exchange.pattern === 'InOnly' || exchange.halted === 'rollback')
          return traced?.failed(
            `No reply was sent. The route ${exchange.pattern === 'InOnly' ? 'made the exchange InOnly' : 'rolled back'}.`,
          );
        exchange.node = undefined;
        const sent = this.#sender.send(this.broker, exchange, replyTo, {
          role: 'reply',
          correlationId,
          failure,
          replyTo: endpoint.amqp ? undefined : destinationIn(exchange, 'JMSReplyTo', endpoint),
        });
        if (!exchange.completions) release?.();
        await sent;
      } catch (error) {
        traced?.failed(`No reply was sent. ${asCamelError(error).message}`);
        throw error;
      }
      traced?.answered(snapshotOf(exchange));
    };
  }
}

function consumptionOf({ destination, selector, durableName, noLocal }: JmsEndpoint): Consumption {
  if (durableName !== undefined && destination.type !== 'topic')
    throw invalid('Only a topic has durable subscriptions. Write topic: before its name.');
  return { destination, selector, durableName, noLocal };
}

export function jmsConsumer(endpoint: JmsEndpoint, context: EndpointContext): Consumer {
  const { runtime, scheme, address, note } = context;
  const consumptions = endpoint.amqp?.subscriptions ?? [consumptionOf(endpoint)];
  if (!endpoint.autoStartup) {
    note('It takes no messages, because autoStartup is false.');
    return { start: () => undefined, stop: () => undefined };
  }
  const lacksClientId = endpoint.durableName !== undefined && endpoint.connection.clientId === undefined;
  const settings = lacksClientId
    ? { ...endpoint.connection, clientId: `signalbox.${endpoint.durableName}` }
    : endpoint.connection;
  if (lacksClientId)
    note(
      `A durable subscription needs a clientId. Unless the connection factory has one, Camel cannot subscribe. Signalbox uses "${settings.clientId ?? ''}".`,
      'durable-subscription',
    );
  const broker = runtime.brokers.use({ scheme, address, settings, features: featuresOf(endpoint), consumes: true });
  const all: Listeners[] = [];
  return {
    async start(route) {
      const open = await broker();
      const receiver = new Receiver(endpoint, context, open, route);
      for (const consumption of consumptions) {
        all.push(
          new Listeners(runtime, endpoint, open.connection, consumption, (message, delivery, release) =>
            receiver.handle(message, delivery, release),
          ),
        );
        await all.at(-1)?.start();
      }
    },
    stop: async () => void (await Promise.all(all.splice(0).map((listeners) => listeners.stop()))),
  };
}

export function jmsPoller(endpoint: JmsEndpoint, { runtime, scheme, address }: EndpointContext): Poller {
  const broker = runtime.brokers.use({
    scheme,
    address,
    settings: endpoint.connection,
    features: featuresOf(endpoint),
  });
  const consumption = consumptionOf(endpoint);
  return async (into, timeout) => {
    try {
      const { connection: common } = await broker();
      const connection = common.dialect.holdsUntilClose ? await common.fork() : common;
      let arrive: (taken: [ReceivedMessage, Delivery]) => void = () => undefined;
      const arrival = new Promise<[ReceivedMessage, Delivery]>((resolve) => (arrive = resolve));
      const unsubscribe = await connection.subscribe({
        ...consumption,
        prefetch: 1,
        onMessage: (...taken) => arrive(taken),
      });
      try {
        if (!(await runtime.within(timeout < 0 ? 0 : Math.max(timeout, 50), arrival))) return false;
        const [message, delivery] = await arrival;
        if (!delivery.acknowledge())
          throw new CamelError('org.springframework.jms.UncategorizedJmsException', 'The connection was lost.');
        receiveInto(into, message, endpoint);
        return true;
      } finally {
        await (connection === common ? unsubscribe() : connection.close());
      }
    } catch (error) {
      throw asJmsFailure(error);
    }
  };
}
