import { Destination } from '../../../messaging/destination';
import { CamelError } from '../../../values/camel-error';
import { toText } from '../../../values/convert';
import { newId, type Exchange } from '../../exchange';
import { unsupported } from '../../findings';
import type { Processor } from '../../processor';
import type { Runtime } from '../../runtime';
import { destinationIn, receiveInto } from './binding';
import type { JmsEndpoint } from './endpoint';
import { ReplyQueue, TIMED_OUT } from './reply-queue';
import { asJmsFailure, Sender } from './sender';

const GENERATED_ID_PREFIX = 'Camel-';
const PRODUCED_HEADER = 'CamelJMSDestinationProduced';

/** Headers can redirect a message. They are removed, so that the next endpoint does not obey them too. */
function takeDestination(exchange: Exchange, endpoint: JmsEndpoint): Destination {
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

export function jmsProducer(endpoint: JmsEndpoint, runtime: Runtime): Processor {
  if (endpoint.replyTo) throw unsupported('a fixed reply queue (replyTo) on a producer');
  if (endpoint.useMessageIdAsCorrelationId) throw unsupported('useMessageIDAsCorrelationID on a producer');
  const sender = new Sender(endpoint, runtime);
  const replies = new ReplyQueue(runtime);

  const sendOneWay: Processor = (exchange) => {
    const keepsReplyTo = endpoint.explicitQos && !endpoint.disableReplyTo;
    const replyTo = keepsReplyTo ? destinationIn(exchange, 'JMSReplyTo', endpoint) : undefined;
    return sender.send(exchange, takeDestination(exchange, endpoint), { replyTo });
  };

  const request: Processor = async (exchange) => {
    const destination = takeDestination(exchange, endpoint);
    const timeout = timeoutOf(exchange, endpoint);
    const original = toText(exchange.headers.get('JMSCorrelationID'));
    // An id that Camel made belongs to the request that brought this exchange here.
    const correlationId =
      original && !original.startsWith(GENERATED_ID_PREFIX) ? original : GENERATED_ID_PREFIX + newId();
    exchange.headers.set('JMSCorrelationID', correlationId);
    const { tracer } = runtime;
    const traced = tracer?.request(exchange, {
      side: 'requester',
      destination: destination.toString(),
      correlationId,
      replyTo: replies.destination.toString(),
      timeout,
      message: tracer.snapshot(exchange),
    });
    try {
      const send = (): Promise<void> => sender.send(exchange, destination, { replyTo: replies.destination }, true);
      receiveInto(exchange, await replies.request(correlationId, timeout, send));
    } catch (error) {
      const failure = asJmsFailure(error);
      traced?.failed(failure.message, failure.javaType === TIMED_OUT);
      throw failure;
    }
    if (tracer) traced?.answered(tracer.snapshot(exchange));
    exchange.headers.set(PRODUCED_HEADER, destination.name);
    if (original !== null) exchange.headers.set('JMSCorrelationID', original);
  };

  return (exchange) => (exchange.pattern === 'InOut' && !endpoint.disableReplyTo ? request : sendOneWay)(exchange);
}
