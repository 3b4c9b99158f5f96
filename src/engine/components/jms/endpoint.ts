import { ExpressionError } from '../../../expressions/expression';
import { compileSelector } from '../../../expressions/selector';
import type { BrokerSettings } from '../../../messaging/broker-settings';
import { Destination } from '../../../messaging/destination';
import type { Consumption } from '../../../messaging/dialects/dialect';
import { DEFAULT_PRIORITY, type ReceivedMessage } from '../../../messaging/jms-message';
import { EXCHANGE_PATTERNS, type Exchange, type ExchangePattern } from '../../running/exchange';
import { invalid, unsupported } from '../../findings';
import type { Options } from '../../reading/options';
import { beanKey, type StandInValue } from '../../stand-ins/stand-ins';
import type { EndpointContext } from '../component';
import { currentOptions } from './current-options';

const MAX_CONSUMERS = 1000;

/** What an AMQP endpoint does otherwise than a JMS one. */
export interface AmqpBinding {
  readonly subscriptions: readonly Consumption[];
  readonly attempts: number;
  readonly retryDelay: number;
  destinationOf(exchange: Exchange): Destination;
  received(exchange: Exchange, message: ReceivedMessage): void;
}

/** How Camel's message becomes JMS's, and back. */
interface Mapping {
  readonly messageType?: 'Text' | 'Bytes' | 'Map' | 'Object';
  readonly encodesNames: boolean;
  readonly isoDates?: boolean;
  readonly allowNullBody: boolean;
  readonly mapJmsMessage: boolean;
  readonly converter?: StandInValue;
  readonly allowsObjects?: boolean;
  readonly transferExchange?: boolean;
  readonly transferException?: boolean;
}

interface Replying {
  readonly replyTo?: Destination;
  readonly replyToOverride?: Destination;
  readonly replyToType: 'Temporary' | 'Shared' | 'Exclusive';
  readonly replySelectorName?: string;
  readonly disableReplyTo?: boolean;
  readonly repliesToItself?: boolean;
  readonly useMessageIdAsCorrelationId?: boolean;
  readonly correlationProperty?: string;
  readonly includeSentId?: boolean;
  readonly requestTimeout: number;
}

interface Quality {
  /** In milliseconds; 0 is for ever. */
  readonly timeToLive: number;
  readonly disableTimeToLive?: boolean;
  readonly explicitQos: boolean;
  readonly preserveQos?: boolean;
  readonly priority: number;
  readonly persistent: boolean;
  readonly persistentReplies: boolean;
}

interface Subscribing {
  readonly selector?: string;
  readonly durableName?: string;
  readonly noLocal?: boolean;
}

interface Consuming {
  /** When a message is acknowledged: before its route runs, after it, or with its sends. */
  readonly acknowledges: 'before' | 'after' | 'transacted';
  readonly concurrentConsumers: number;
  readonly maxConsumers: number;
  /** How long a consumer beyond the least number stays without work. */
  readonly idleTime: number;
  readonly asyncConsumer: boolean;
  readonly autoStartup: boolean;
  readonly acceptsWhileStopping?: boolean;
}

export interface JmsEndpoint extends Mapping, Replying, Quality, Subscribing, Consuming {
  readonly destination: Destination;
  readonly connection: Partial<BrokerSettings>;
  readonly amqp?: AmqpBinding;
  readonly pattern?: ExchangePattern;
}

/** An empty text counts as none. */
const given = (options: Options, name: string): string | undefined => options.text(name) || undefined;

function checkedSelector(selector: string | undefined): string | undefined {
  if (/\bX(PATH|QUERY)\s+'/i.test(selector ?? '')) throw unsupported("ActiveMQ's XPATH and XQUERY selectors");
  if (!selector) return undefined;
  try {
    compileSelector(selector);
    return selector;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw error.reason === 'invalid'
      ? invalid(`The selector, at character ${String(error.offset + 1)}: ${error.message}`, 'selector')
      : unsupported('this selector');
  }
}

function acknowledgement(options: Options): Consuming['acknowledges'] {
  const mode = options.choice('acknowledgementModeName', [
    'AUTO_ACKNOWLEDGE',
    'CLIENT_ACKNOWLEDGE',
    'DUPS_OK_ACKNOWLEDGE',
    'SESSION_TRANSACTED',
  ]);
  if (options.boolean('transacted')) return 'transacted';
  if (mode === 'SESSION_TRANSACTED') throw invalid('SESSION_TRANSACTED needs transacted=true.');
  return mode === 'CLIENT_ACKNOWLEDGE' ? 'after' : 'before';
}

function readMapping(options: Options, { languages }: EndpointContext): Mapping {
  const messageType = options.choice('jmsMessageType', ['Text', 'Bytes', 'Map', 'Object', 'Stream']);
  if (messageType === 'Stream') throw unsupported('a StreamMessage, which STOMP cannot carry');
  const keyFormat = options.text('jmsKeyFormatStrategy') ?? 'default';
  if (!/^(default|passthrough)$/i.test(keyFormat)) throw unsupported('a key format strategy that is written in Java');
  const converter = options.text('messageConverter');
  return {
    messageType,
    encodesNames: keyFormat.toLowerCase() === 'default',
    isoDates: options.boolean('formatDateHeadersToIso8601'),
    allowNullBody: options.boolean('allowNullBody') ?? true,
    mapJmsMessage: options.boolean('mapJmsMessage') ?? true,
    converter:
      converter === undefined
        ? undefined
        : languages.standIns.value(beanKey(converter), 'Signalbox cannot run a Java message converter.'),
    allowsObjects: options.boolean('objectMessageEnabled'),
    transferExchange: options.boolean('transferExchange'),
    transferException: options.boolean('transferException'),
  };
}

function readQuality(options: Options): Quality {
  const priority = options.integer('priority');
  const timeToLive = options.duration('timeToLive');
  const mode = options.choice('deliveryMode', ['1', '2']);
  if (priority !== undefined && (priority < 0 || priority > 9)) throw invalid('priority must be from 0 to 9.');
  const persistent = mode === undefined ? options.boolean('deliveryPersistent') : mode === '2';
  const isAnyGiven = [priority, timeToLive, persistent].some((value) => value !== undefined);
  return {
    timeToLive: Math.max(timeToLive ?? 0, 0),
    disableTimeToLive: options.boolean('disableTimeToLive'),
    // Giving any quality of service switches it on, unless it is switched off by name.
    explicitQos: options.boolean('explicitQosEnabled') ?? isAnyGiven,
    preserveQos: options.boolean('preserveMessageQos'),
    priority: priority ?? DEFAULT_PRIORITY,
    persistent: persistent ?? true,
    persistentReplies: options.boolean('replyToDeliveryPersistent') ?? true,
  };
}

function readConsuming(options: Options): Consuming {
  const concurrentConsumers = options.integer('concurrentConsumers') ?? 1;
  const maxConsumers = options.integer('maxConcurrentConsumers') ?? concurrentConsumers;
  if (concurrentConsumers < 1) throw invalid('concurrentConsumers must be at least 1.');
  if (maxConsumers < concurrentConsumers) throw invalid('maxConcurrentConsumers must be at least concurrentConsumers.');
  if (maxConsumers > MAX_CONSUMERS) throw unsupported('more than 1,000 concurrent consumers');
  const acknowledges = acknowledgement(options);
  const wantsAsync = options.boolean('asyncConsumer') === true && !options.boolean('synchronous');
  return {
    acknowledges,
    concurrentConsumers,
    maxConsumers,
    idleTime: (options.duration('receiveTimeout') ?? 1000) * 10 * (options.integer('idleTaskExecutionLimit') ?? 1),
    asyncConsumer: wantsAsync && acknowledges !== 'transacted',
    autoStartup: options.boolean('autoStartup') ?? true,
    acceptsWhileStopping: options.boolean('acceptMessagesWhileStopping'),
  };
}

function readReplying(options: Options, { type }: Destination): Replying {
  const named = (name: string): Destination | undefined => {
    const text = given(options, name);
    return text === undefined ? undefined : Destination.parse(text, type === 'topic' ? 'topic' : 'queue');
  };
  const replyTo = named('replyTo');
  const replyToType = options.choice('replyToType', ['Temporary', 'Shared', 'Exclusive']);
  if (replyTo && replyToType === 'Temporary') throw invalid('replyToType=Temporary cannot go with replyTo.');
  return {
    replyTo,
    replyToOverride: named('replyToOverride'),
    replyToType: replyTo ? (replyToType ?? 'Shared') : 'Temporary',
    replySelectorName: given(options, 'replyToDestinationSelectorName'),
    disableReplyTo: options.boolean('disableReplyTo'),
    repliesToItself: options.boolean('replyToSameDestinationAllowed'),
    useMessageIdAsCorrelationId: options.boolean('useMessageIDAsCorrelationID'),
    correlationProperty: given(options, 'correlationProperty'),
    includeSentId: options.boolean('includeSentJMSMessageID'),
    requestTimeout: options.duration('requestTimeout') ?? 20_000,
  };
}

function readSubscribing(options: Options): Subscribing {
  const ofJms2 = options.boolean('subscriptionDurable') ? given(options, 'subscriptionName') : undefined;
  return {
    selector: checkedSelector(options.text('selector')),
    durableName: given(options, 'durableSubscriptionName') ?? ofJms2,
    noLocal: options.boolean('pubSubNoLocal'),
  };
}

/** As in Camel, both ends take every option, and each uses those that concern it. */
export function readEndpoint(context: EndpointContext): JmsEndpoint {
  const options = currentOptions(context);
  const destination = Destination.parse(context.path);
  if (!destination.name) throw invalid('The endpoint needs a destination name, as in jms:queue:orders.');
  return {
    destination,
    connection: {
      login: given(options, 'username'),
      passcode: given(options, 'password'),
      clientId: given(options, 'clientId'),
      retryEvery: options.duration('recoveryInterval'),
    },
    pattern: options.choice('exchangePattern', EXCHANGE_PATTERNS),
    ...readMapping(options, context),
    ...readQuality(options),
    ...readConsuming(options),
    ...readReplying(options, destination),
    ...readSubscribing(options),
  };
}
