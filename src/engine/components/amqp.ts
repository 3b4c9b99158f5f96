import { Destination } from '../../messaging/destination';
import type { Consumption } from '../../messaging/dialects/dialect';
import { toText } from '../../values/convert';
import type { Value } from '../../values/value';
import { Options } from '../reading/options';
import type { Component, EndpointContext } from './component';
import { jmsConsumer } from './jms/consumer';
import { readEndpoint, type JmsEndpoint } from './jms/endpoint';
import { jmsProducer } from './jms/producer';

// spring-rabbitmq, and the rabbitmq component of Camel 2 and 3. Beside their own addresses and headers they work as JMS does.

const HEADER = 'CamelSpringRabbitmq';
const DEFAULT_EXCHANGE = /^(default|amq\.default|)$/;

/** The default exchange gives a message to the queue that its key names. */
const destinationAt = (exchange: string, key: string): Destination =>
  DEFAULT_EXCHANGE.test(exchange) ? existingQueue(key) : Destination.exchange(exchange, key);
const existingQueue = (name: string): Destination =>
  new Destination('queue', name, `/amq/queue/${name.replaceAll('%', '%25').replaceAll('/', '%2F')}`);

function subscriptionsOf({ options, scheme }: EndpointContext, exchange: string, routingKey: string): Consumption[] {
  const queues = (options.text('queues') ?? options.text('queue'))?.split(',').map((name) => name.trim());
  const declares = options.boolean('autoDeclare') ?? options.boolean('declare') ?? true;
  const argumentsOf = (prefix: string): Record<string, string> =>
    Object.fromEntries(
      options.names
        .filter((name) => name.startsWith(prefix))
        .map((name) => [name.slice(prefix.length), options.text(name) ?? '']),
    );
  const {
    durable = options.text('durable') ?? String(scheme === 'rabbitmq'),
    autoDelete = options.text('autoDelete') ?? String(scheme === 'rabbitmq'),
    ...queueArguments
  } = argumentsOf('arg.queue.');
  const [deadLetters, deadLetterKey] = [options.text('deadLetterExchange'), options.text('deadLetterRoutingKey')];
  const headers = {
    ...queueArguments,
    ...Object.fromEntries(
      Object.entries(argumentsOf('arg.binding.')).map(([name, value]) => [`x-binding-${name}`, value]),
    ),
    'x-exchange-type': options.choice('exchangeType', ['direct', 'topic', 'fanout', 'headers']) ?? 'direct',
    ...(deadLetters && { 'x-dead-letter-exchange': deadLetters }),
    ...(deadLetterKey && { 'x-dead-letter-routing-key': deadLetterKey }),
  };
  if (!queues) return [{ destination: Destination.exchange(exchange, routingKey), headers }];
  return queues.map((name) => {
    if (!declares) return { destination: existingQueue(name) };
    const declaration = { ...headers, durable, 'auto-delete': autoDelete };
    return DEFAULT_EXCHANGE.test(exchange)
      ? { destination: new Destination('queue', name), headers: declaration }
      : { destination: Destination.exchange(exchange, routingKey), headers: { ...declaration, 'x-queue-name': name } };
  });
}

function read(context: EndpointContext): JmsEndpoint {
  const { options, scheme, path } = context;
  const isOld = scheme === 'rabbitmq';
  const exchange = isOld ? path.replace(/^.*\//, '') : path;
  const routingKey = options.text('routingKey') ?? '';
  const subscriptions = subscriptionsOf(context, exchange, routingKey);
  const shared = [
    'concurrentConsumers',
    'maxConcurrentConsumers',
    'asyncConsumer',
    'autoStartup',
    'disableReplyTo',
    'exchangePattern',
    'username',
    'password',
  ];
  const base = readEndpoint({
    ...context,
    path: 'amqp',
    options: new Options(
      scheme,
      options.take(shared).map((name) => [name, options.text(name) ?? '']),
    ),
  });
  options.ignore(
    'connectionFactory',
    'hostname',
    'portNumber',
    'addresses',
    'vhost',
    'prefetchCount',
    'confirm',
    'confirmTimeout',
    'usePublisherConnection',
    'testConnectionOnStartup',
    'messageListenerContainerType',
    'deadLetterQueue',
    'deadLetterExchangeType',
    'autoDeclareProducer',
    'amqpAdmin',
    ...options.names.filter((name) => /^arg\.(exchange|dlq)/.test(name)),
  );
  const acknowledgesFirst = isOld
    ? options.boolean('autoAck') !== false
    : options.choice('acknowledgeMode', ['AUTO', 'NONE']) === 'NONE';
  const [keyHeader, exchangeHeader] = isOld
    ? ['rabbitmq.ROUTING_KEY', 'rabbitmq.EXCHANGE_OVERRIDE_NAME']
    : [`${HEADER}RoutingOverrideKey`, `${HEADER}ExchangeOverrideName`];
  return {
    ...base,
    destination: destinationAt(exchange, routingKey),
    encodesNames: false,
    explicitQos: true,
    priority: 0,
    disableTimeToLive: true,
    requestTimeout: options.duration('replyTimeout') ?? options.duration('requestTimeout') ?? (isOld ? 20_000 : 30_000),
    acknowledges: acknowledgesFirst ? 'before' : 'after',
    amqp: {
      subscriptions,
      attempts: isOld ? 1 : (options.integer('maximumRetryAttempts') ?? 5),
      retryDelay: options.duration('retryDelay') ?? 1000,
      destinationOf({ headers }) {
        const destination = destinationAt(
          toText(headers.get(exchangeHeader)) ?? exchange,
          toText(headers.get(keyHeader)) ?? routingKey,
        );
        for (const name of [keyHeader, exchangeHeader, 'rabbitmq.EXCHANGE_NAME']) headers.delete(name);
        return destination;
      },
      received({ headers }, { destination, redelivered, correlationId = null }) {
        const [name, key] = destination.type === 'exchange' ? destination.exchangeAndKey : ['', destination.name];
        const known: Record<string, Value> = isOld
          ? { 'rabbitmq.EXCHANGE_NAME': name, 'rabbitmq.ROUTING_KEY': key }
          : {
              [`${HEADER}ExchangeName`]: name,
              [`${HEADER}RoutingKey`]: key,
              [`${HEADER}Redelivered`]: redelivered,
              [`${HEADER}CorrelationId`]: correlationId,
            };
        for (const [header, value] of Object.entries(known)) headers.set(header, value);
      },
    },
  };
}

export const amqp: Component = {
  usesBroker: true,
  producer: (context) => jmsProducer(read(context), context),
  consumer: (context) => jmsConsumer(read(context), context),
};
