import type { Destination } from '../../../messaging/destination';
import type { ReceivedMessage } from '../../../messaging/jms-message';
import { Exchange } from '../../exchange';
import { asCamelError, type Processor } from '../../processor';
import type { Runtime } from '../../runtime';
import type { ConsumedRoute, Consumer } from '../component';
import { destinationIn, receiveInto } from './binding';
import type { JmsEndpoint } from './endpoint';
import { Sender } from './sender';

/** Enough to hide the broker's latency. The rest of a backlog stays on the broker. */
const PREFETCH = 100;

export function jmsConsumer(endpoint: JmsEndpoint, runtime: Runtime): Consumer {
  const sender = new Sender(endpoint, runtime);
  const unsubscribes: (() => Promise<void>)[] = [];
  let stopped = false;

  const replying =
    (request: ReceivedMessage, replyTo: Destination) =>
    (steps: Processor): Processor =>
    async (exchange) => {
      const correlationId = (!endpoint.useMessageIdAsCorrelationId && request.correlationId) || request.messageId;
      const { tracer } = runtime;
      const traced = tracer?.request(exchange, {
        side: 'responder',
        destination: request.destination.toString(),
        correlationId,
        replyTo: replyTo.toString(),
        message: tracer.snapshot(exchange),
      });
      try {
        await steps(exchange);
        exchange.node = undefined;

        await sender.send(exchange, replyTo, {
          correlationId,
          replyTo: destinationIn(exchange, 'JMSReplyTo', endpoint),
        });
      } catch (error) {
        traced?.failed(`No reply was sent. ${asCamelError(error).message}`);
        throw error;
      }
      if (tracer) traced?.answered(tracer.snapshot(exchange));
    };

  const handle = (route: ConsumedRoute, message: ReceivedMessage): Promise<void> => {
    const replyTo = endpoint.disableReplyTo ? undefined : (endpoint.replyTo ?? message.replyTo);
    const exchange = new Exchange(replyTo ? 'InOut' : (endpoint.pattern ?? 'InOnly'));
    receiveInto(exchange, message);
    // A reply to the queue that is being consumed would be consumed in turn, for ever.
    const answers = replyTo && replyTo.toString() !== message.destination.toString();
    return route.run(exchange, answers ? replying(message, replyTo) : undefined);
  };

  /** Like one of Camel's consumer threads: a subscription whose messages are taken one after another. */
  const consume = async (route: ConsumedRoute): Promise<void> => {
    let previous = Promise.resolve();
    const unsubscribe = await runtime.broker.subscribe({
      destination: endpoint.destination,
      prefetch: PREFETCH,
      onMessage(message, acknowledge) {
        previous = previous.then(() => {
          // As with Camel's AUTO_ACKNOWLEDGE, a message is acknowledged when its turn comes, before the route runs.
          if (stopped || !acknowledge()) return undefined;
          const handled = handle(route, message);
          return endpoint.asyncConsumer ? undefined : handled;
        });
      },
    });
    unsubscribes.push(unsubscribe);
  };

  return {
    async start(route) {
      for (let count = 0; count < endpoint.concurrentConsumers; count++) await consume(route);
    },
    async stop() {
      stopped = true;
      await Promise.all(unsubscribes.splice(0).map((unsubscribe) => unsubscribe()));
    },
  };
}
