import type { BrokerConnection } from '../../../messaging/broker-connection';
import { Destination } from '../../../messaging/destination';
import type { Feature } from '../../../messaging/dialects/dialect';
import { CamelError } from '../../../values/camel-error';
import { toText } from '../../../values/convert';
import type { OpenBroker } from '../../running/brokers';
import { newId, type Exchange } from '../../running/exchange';
import type { Processor } from '../../running/processor';
import { snapshotOf } from '../../running/tracer';
import type { EndpointContext } from '../component';
import { destinationIn, receiveInto } from './binding';
import type { JmsEndpoint } from './endpoint';
import { ReplyQueue, TIMED_OUT } from './reply-queue';
import { asJmsFailure, Sender } from './sender';

const GENERATED_ID_PREFIX = 'Camel-';
const PRODUCED_HEADER = 'CamelJMSDestinationProduced';

/** Headers can redirect a message. They are removed, so that the next endpoint does not obey them too. */
function takeDestination(exchange: Exchange, endpoint: JmsEndpoint): Destination {
  if (endpoint.amqp) return endpoint.amqp.destinationOf(exchange);
  const { headers } = exchange;
  const object = destinationIn(exchange, 'CamelJmsDestination', endpoint);
  const name = toText(headers.get('CamelJmsDestinationName'));
  headers.delete('CamelJmsDestination');
  headers.delete('CamelJmsDestinationName');
  const destination =
    object ?? (name === null ? endpoint.destination : new Destination(endpoint.destination.type, name));
  headers.set(PRODUCED_HEADER, destination.name);
  return destination;
}

function timeoutOf({ headers }: Exchange, endpoint: JmsEndpoint): number {
  const text = toText(headers.get('CamelJmsRequestTimeout'));
  if (text === null) return endpoint.requestTimeout;
  if (/^-?\d+$/.test(text)) return Number(text);
  throw new CamelError(
    'org.apache.camel.TypeConversionException',
    `CamelJmsRequestTimeout must be a number of milliseconds, not "${text}".`,
  );
}

function featuresOf(endpoint: JmsEndpoint): Feature[] {
  const needsId = endpoint.useMessageIdAsCorrelationId === true || endpoint.includeSentId === true;
  return [
    ...(needsId ? ['ownMessageId' as const] : []),
    ...(endpoint.destination.type === 'exchange' ? ['exchanges' as const] : []),
    ...(endpoint.replyToType === 'Shared' && !endpoint.disableReplyTo ? ['sharedReplies' as const] : []),
  ];
}

export function jmsProducer(endpoint: JmsEndpoint, { runtime, scheme, address, owner }: EndpointContext): Processor {
  // A producer's client id would only clash with that of the consumers.
  const broker = runtime.brokers.use({
    scheme,
    address,
    features: featuresOf(endpoint),
    settings: { ...endpoint.connection, clientId: undefined },
  });
  runtime.onStart.push(async () => void (await broker()));
  const sender = new Sender(endpoint, runtime, address);
  const { replyTo, replyToType, replySelectorName, correlationProperty } = endpoint;
  const queueKey = JSON.stringify([
    replyToType === 'Exclusive' || owner,
    replyTo?.toString(),
    replyToType,
    replySelectorName,
    correlationProperty,
  ]);
  const queues = runtime.remembered(`replies ${queueKey}`, () => new WeakMap<BrokerConnection, ReplyQueue>());

  const sendOneWay = (open: OpenBroker, exchange: Exchange): Promise<void> => {
    const keepsReplyTo = (endpoint.explicitQos || endpoint.preserveQos) && !endpoint.disableReplyTo;
    const kept = keepsReplyTo ? (destinationIn(exchange, 'JMSReplyTo', endpoint) ?? replyTo) : undefined;
    const onId = endpoint.includeSentId
      ? (id: string | undefined) => exchange.headers.set('JMSMessageID', id ?? null)
      : undefined;
    const sent = sender.send(open, exchange, takeDestination(exchange, endpoint), {
      role: 'one-way',
      replyTo: endpoint.replyToOverride ?? kept,
      onId,
    });
    if (exchange.tail && exchange.tail.node === exchange.node) exchange.tail.reached();
    return sent;
  };

  const request = async (open: OpenBroker, exchange: Exchange): Promise<void> => {
    const replies = queues.get(open.connection) ?? new ReplyQueue(open.connection, endpoint);
    queues.set(open.connection, replies);
    const destination = takeDestination(exchange, endpoint);
    const timeout = timeoutOf(exchange, endpoint);
    const idHeader = correlationProperty ?? 'JMSCorrelationID';
    const original = toText(exchange.headers.get(idHeader));
    // An id that Camel made belongs to the request that brought this exchange here.
    const chosen = original && !original.startsWith(GENERATED_ID_PREFIX) ? original : GENERATED_ID_PREFIX + newId();
    const byMessageId = endpoint.useMessageIdAsCorrelationId === true;
    if (!byMessageId && !endpoint.amqp) exchange.headers.set(idHeader, chosen);
    if (replies.mark) exchange.headers.set(...replies.mark);
    const sentReplyTo = endpoint.replyToOverride ?? replies.destination;

    let traced: ReturnType<NonNullable<typeof runtime.tracer>['request']> | undefined;
    try {
      const reply = await replies.request(runtime, timeout, async (expect) => {
        const awaitReply = (correlationId: string): void => {
          traced = runtime.tracer?.request(exchange, {
            side: 'requester',
            destination: destination.toString(),
            correlationId,
            replyTo: sentReplyTo.toString(),
            timeout,
          });
          expect(correlationId);
        };
        const onId = (id: string | undefined): void => {
          if (id === undefined) throw new Error('This broker does not tell the id of a sent message.');
          awaitReply(id);
        };
        if (!byMessageId) awaitReply(chosen);
        await sender.send(open, exchange, destination, {
          role: 'request',
          replyTo: sentReplyTo,
          ...(byMessageId ? { onId } : endpoint.amqp && { correlationId: chosen }),
        });
      });
      receiveInto(exchange, reply, endpoint);
    } catch (error) {
      const failure = asJmsFailure(error);
      traced?.failed(failure.message, failure.javaType === TIMED_OUT);
      throw endpoint.amqp && failure.javaType === TIMED_OUT
        ? new CamelError('org.springframework.amqp.core.AmqpReplyTimeoutException', failure.message)
        : failure;
    }
    traced?.answered(snapshotOf(exchange));
    if (!endpoint.amqp) exchange.headers.set(PRODUCED_HEADER, destination.name);
    if (original !== null) exchange.headers.set('JMSCorrelationID', original);
  };

  return (exchange) => {
    const send = exchange.pattern === 'InOut' && !endpoint.disableReplyTo ? request : sendOneWay;
    const open = broker();
    return open instanceof Promise
      ? open.then(
          (opened) => send(opened, exchange),
          (error: unknown) => Promise.reject(asJmsFailure(error)),
        )
      : send(open, exchange);
  };
}
