import { Destination } from '../../../messaging/destination';
import { DEFAULT_PRIORITY } from '../../../messaging/jms-message';
import { EXCHANGE_PATTERNS, type ExchangePattern } from '../../exchange';
import { invalid, unsupported } from '../../findings';
import type { EndpointContext } from '../component';

/** They set up a JVM's connections and threads, of which a Signalbox run has none. */
const JVM_ONLY = [
  ...['connectionFactory', 'brokerURL', 'username', 'password', 'usePooledConnection', 'useSingleConnection'],
  ...['cacheLevel', 'cacheLevelName', 'replyToCacheLevelName', 'taskExecutor', 'defaultTaskExecutorType'],
  ...['consumerType', 'replyToConsumerType', 'receiveTimeout', 'requestTimeoutCheckerInterval'],
];

const MAX_CONSUMERS = 1000;

export interface JmsEndpoint {
  readonly destination: Destination;
  readonly pattern: ExchangePattern | undefined;
  readonly messageType: 'Text' | 'Bytes' | undefined;
  readonly replyTo: Destination | undefined;
  readonly disableReplyTo: boolean;
  readonly useMessageIdAsCorrelationId: boolean;
  readonly requestTimeout: number;
  /** In milliseconds; 0 is for ever. */
  readonly timeToLive: number;
  readonly disableTimeToLive: boolean;
  readonly explicitQos: boolean;
  readonly priority: number;
  readonly persistent: boolean;
  readonly concurrentConsumers: number;
  readonly asyncConsumer: boolean;
}

/** As in Camel, both ends take every option, and each uses those that concern it. */
export function readEndpoint({ path, options, note }: EndpointContext): JmsEndpoint {
  const destination = Destination.parse(path);
  if (!destination.name) throw invalid('The endpoint needs a destination name, as in jms:queue:orders.');
  const jvmOnly = options.take(JVM_ONLY);
  if (jvmOnly.length > 0)
    note(`No effect in Signalbox, which uses its own connection to the broker: ${jvmOnly.join(', ')}.`);

  const messageType = options.choice('jmsMessageType', ['Text', 'Bytes', 'Map', 'Object', 'Stream']);
  if (messageType && messageType !== 'Text' && messageType !== 'Bytes')
    throw unsupported(`jmsMessageType=${messageType}`);
  const priority = options.integer('priority');
  if (priority !== undefined && (priority < 0 || priority > 9)) throw invalid('priority must be from 0 to 9.');
  const concurrentConsumers = options.integer('concurrentConsumers') ?? 1;
  if (concurrentConsumers < 1) throw invalid('concurrentConsumers must be at least 1.');
  if (concurrentConsumers > MAX_CONSUMERS) throw unsupported('more than 1,000 concurrent consumers');
  const replyToType = options.choice('replyToType', ['Temporary', 'Shared', 'Exclusive']);
  if (replyToType && replyToType !== 'Temporary') throw unsupported(`replyToType=${replyToType}`);
  const timeToLive = options.duration('timeToLive');
  const persistent = options.boolean('deliveryPersistent');
  const replyTo = options.text('replyTo');

  return {
    destination,
    pattern: options.choice('exchangePattern', EXCHANGE_PATTERNS),
    messageType,
    replyTo: replyTo ? Destination.parse(replyTo, destination.type === 'topic' ? 'topic' : 'queue') : undefined,
    disableReplyTo: options.boolean('disableReplyTo') ?? false,
    useMessageIdAsCorrelationId: options.boolean('useMessageIDAsCorrelationID') ?? false,
    requestTimeout: options.duration('requestTimeout') ?? 20_000,
    timeToLive: Math.max(timeToLive ?? 0, 0),
    disableTimeToLive: options.boolean('disableTimeToLive') ?? false,
    // Giving any quality of service switches it on, unless it is switched off by name.
    explicitQos: options.boolean('explicitQosEnabled') ?? (priority ?? timeToLive ?? persistent) !== undefined,
    priority: priority ?? DEFAULT_PRIORITY,
    persistent: persistent ?? true,
    concurrentConsumers,
    asyncConsumer: options.boolean('asyncConsumer') ?? false,
  };
}
