import { Destination } from '../../../messaging/destination';
import type { Endpoint } from '../../../model/uri';

/** The options that matter most at each end, under the question that they answer. */
export const JMS_SECTIONS: Readonly<Record<'producer' | 'consumer', Readonly<Record<string, readonly string[]>>>> = {
  producer: {
    'Reply style': ['replyToType', 'replyTo', 'requestTimeout', 'useMessageIDAsCorrelationID'],
    'Quality of service': ['deliveryPersistent', 'priority', 'timeToLive', 'preserveMessageQos'],
    Transactions: ['transacted'],
  },
  consumer: {
    Receiving: ['selector', 'concurrentConsumers', 'asyncConsumer', 'clientId', 'durableSubscriptionName'],
    'Reply style': ['disableReplyTo', 'replyTo', 'useMessageIDAsCorrelationID'],
    Transactions: ['transacted', 'acknowledgementModeName'],
  },
};

const duration = (text: string): string => (/^\d+$/.test(text) ? `${String(Number(text) / 1000)} s` : text);

function ofConsumer(place: string, option: (name: string) => string | undefined): string {
  const [count = '1', selector, durable, replyTo] = [
    'concurrentConsumers',
    'selector',
    'durableSubscriptionName',
    'replyTo',
  ].map(option);
  const fate =
    option('transacted') === 'true'
      ? 'A failure takes back its sends, and the message comes again.'
      : option('acknowledgementModeName') === 'CLIENT_ACKNOWLEDGE'
        ? 'After a failure the message comes again.'
        : 'A message that fails is gone.';
  const answer =
    option('disableReplyTo') === 'true'
      ? 'never replies'
      : replyTo
        ? `answers each to ${replyTo}`
        : 'answers those that have a JMSReplyTo';
  return `Takes messages${selector ? ` where ${selector}` : ''} from ${place}${durable ? ', also those that came while it was away' : ''}, ${option('asyncConsumer') === 'true' && option('transacted') !== 'true' ? 'without waiting for the last' : `${count === '1' ? 'one' : count} at a time`}, and ${answer}. ${fate}`;
}

/** What the endpoint does on the wire, in words. */
export function wireSentence({ path, options }: Endpoint, isConsumer: boolean, pattern: string | undefined): string {
  const option = (name: string): string | undefined => options.get(name);
  const { type, name } = Destination.parse(path);
  const place = `the ${type.replace('temp-', 'temporary ')} ${name || '…'}`;
  if (isConsumer) return ofConsumer(place, option);
  const [replyTo, timeout = '20000', priority, timeToLive] = [
    'replyTo',
    'requestTimeout',
    'priority',
    'timeToLive',
  ].map(option);
  const isExplicit = option('explicitQosEnabled') !== 'false';
  const quality =
    option('preserveMessageQos') === 'true'
      ? "with the quality of service in the message's headers"
      : [
          isExplicit && (option('deliveryMode') ?? option('deliveryPersistent'))?.match(/^(false|1)$/)
            ? 'not persistent'
            : 'persistent',
          isExplicit && priority && `with priority ${priority}`,
        ]
          .filter(Boolean)
          .join(', ');
  const lives = (time: string | undefined): string =>
    time && option('disableTimeToLive') !== 'true' && option('preserveMessageQos') !== 'true'
      ? `, to expire after ${duration(time)}`
      : '';
  const queue = replyTo
    ? `${replyTo}, ${option('replyToType') === 'Exclusive' ? 'which it has to itself' : 'picked out by a selector'}`
    : 'a temporary queue';
  const waiting = `waits ${duration(timeout)} for a reply with its ${option('useMessageIDAsCorrelationID') === 'true' ? 'message' : 'correlation'} id on ${queue}`;
  const mode = option('disableReplyTo') === 'true' ? 'InOnly' : (pattern ?? option('exchangePattern'));
  if (mode === 'InOut')
    return `Sends a request to ${place} (${quality}${lives(timeToLive ?? timeout)}), and ${waiting}.`;
  const sends = `Sends to ${place} (${quality}${lives(isExplicit ? timeToLive : undefined)})`;
  return mode === 'InOnly'
    ? `${sends}, and waits for nothing.`
    : `${sends}. Where the exchange is a request (InOut), it also ${waiting}.`;
}
