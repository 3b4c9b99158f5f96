import { JMS_OPTIONS } from '../../../catalog/jms-options';
import { ExpressionError } from '../../../expressions/expression';
import { compileSelector } from '../../../expressions/selector';
import type { BrokerSettings } from '../../../messaging/broker-settings';
import { Destination } from '../../../messaging/destination';
import type { Consumption } from '../../../messaging/dialects/dialect';
import { DEFAULT_PRIORITY, type ReceivedMessage } from '../../../messaging/jms-message';
import { isBefore, NEWEST_CAMEL } from '../../../model/camel-version';
import { closest } from '../../../model/names';
import { EXCHANGE_PATTERNS, type Exchange, type ExchangePattern } from '../../running/exchange';
import { invalid, unsupported } from '../../findings';
import { Options } from '../../reading/options';
import { beanKey, type StandInValue } from '../../stand-ins/stand-ins';
import type { EndpointContext } from '../component';

const MAX_CONSUMERS = 1000;
const STATUSES = new Map(Object.entries(JMS_OPTIONS).map(([name, status]) => [name.toLowerCase(), status]));

/** What an AMQP endpoint does otherwise than a JMS one. */
export interface AmqpBinding {
  readonly subscriptions: readonly Consumption[];
  readonly attempts: number;
  readonly retryDelay: number;
  destinationOf(exchange: Exchange): Destination;
  received(exchange: Exchange, message: ReceivedMessage): void;
}

export interface JmsEndpoint {
  readonly destination: Destination;
  readonly connection: Partial<BrokerSettings>;
  readonly amqp?: AmqpBinding;
  readonly pattern?: ExchangePattern;

  readonly messageType?: 'Text' | 'Bytes' | 'Map' | 'Object';
  readonly encodesNames: boolean;
  readonly isoDates?: boolean;
  readonly allowNullBody: boolean;
  readonly mapJmsMessage: boolean;
  readonly converter?: StandInValue;
  readonly allowsObjects?: boolean;
  readonly transferExchange?: boolean;
  readonly transferException?: boolean;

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

  /** In milliseconds; 0 is for ever. */
  readonly timeToLive: number;
  readonly disableTimeToLive?: boolean;
  readonly explicitQos: boolean;
  readonly preserveQos?: boolean;
  readonly priority: number;
  readonly persistent: boolean;
  readonly persistentReplies: boolean;

  readonly selector?: string;
  readonly durableName?: string;
  readonly noLocal?: boolean;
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

/** The options under today's names. What is only for a JVM, or gone from Camel, is noted. */
function currentOptions({ scheme, options, note, runtime }: EndpointContext): Options {
  const entries = options.names.flatMap((name): [string, string][] => {
    if (/^(acknowledgementMode|messageSelector)$/.test(name) && scheme.startsWith('sjms'))
      return [[name.startsWith('ack') ? 'acknowledgementModeName' : 'selector', options.text(name) ?? '']];
    const status = STATUSES.get(name.replace(/^destination\..*/, 'destinationOptions').toLowerCase());
    if (status?.status === 'runs') return [[name, options.text(name) ?? '']];
    if (status?.status === 'export only') options.ignore(name);
    else if (status) {
      note(`Camel 4 has no option "${name}". ${status.replacement}`, 'removed-option');
      const value = options.text(name) ?? '';
      const modes = ['SESSION_TRANSACTED', 'AUTO_ACKNOWLEDGE', 'CLIENT_ACKNOWLEDGE', 'DUPS_OK_ACKNOWLEDGE'];
      return status.renamedTo
        ? [[status.renamedTo, name === 'acknowledgementMode' ? (modes[Number(value)] ?? value) : value]]
        : [];
    } else if (isBefore(runtime.host.camel, NEWEST_CAMEL) || options.isDefault(name)) options.ignore(name);
    else if (!scheme.startsWith('sjms')) {
      const guess = closest(name, Object.keys(JMS_OPTIONS));
      throw invalid(`${scheme} has no option "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`, 'unknown-option');
    }
    return [];
  });
  return new Options(scheme, entries);
}

function checkedSelector(selector: string | undefined): string | undefined {
  if (/\bX(PATH|QUERY)\s+'/i.test(selector ?? '')) throw unsupported("ActiveMQ's XPATH and XQUERY selectors");
  try {
    return selector ? (compileSelector(selector), selector) : undefined;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw error.reason === 'invalid'
      ? invalid(`The selector, at character ${String(error.offset + 1)}: ${error.message}`, 'selector')
      : unsupported('this selector');
  }
}

function acknowledgement(options: Options): JmsEndpoint['acknowledges'] {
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

/** As in Camel, both ends take every option, and each uses those that concern it. */
export function readEndpoint(context: EndpointContext): JmsEndpoint {
  const { path, languages } = context;
  const options = currentOptions(context);
  const destination = Destination.parse(path);
  if (!destination.name) throw invalid('The endpoint needs a destination name, as in jms:queue:orders.');
  const named = (name: string): Destination | undefined =>
    ((text) => (text ? Destination.parse(text, destination.type === 'topic' ? 'topic' : 'queue') : undefined))(
      options.text(name),
    );

  const messageType = options.choice('jmsMessageType', ['Text', 'Bytes', 'Map', 'Object', 'Stream']);
  if (messageType === 'Stream') throw unsupported('a StreamMessage, which STOMP cannot carry');
  const keyFormat = options.text('jmsKeyFormatStrategy') ?? 'default';
  if (!/^(default|passthrough)$/i.test(keyFormat)) throw unsupported('a key format strategy that is written in Java');
  const converter = options.text('messageConverter');

  const [priority, timeToLive, mode] = [
    options.integer('priority'),
    options.duration('timeToLive'),
    options.choice('deliveryMode', ['1', '2']),
  ];
  if (priority !== undefined && (priority < 0 || priority > 9)) throw invalid('priority must be from 0 to 9.');
  const persistent = mode === undefined ? options.boolean('deliveryPersistent') : mode === '2';

  const concurrentConsumers = options.integer('concurrentConsumers') ?? 1;
  const maxConsumers = options.integer('maxConcurrentConsumers') ?? concurrentConsumers;
  if (concurrentConsumers < 1) throw invalid('concurrentConsumers must be at least 1.');
  if (maxConsumers < concurrentConsumers) throw invalid('maxConcurrentConsumers must be at least concurrentConsumers.');
  if (maxConsumers > MAX_CONSUMERS) throw unsupported('more than 1,000 concurrent consumers');

  const replyTo = named('replyTo');
  const replyToType =
    options.choice('replyToType', ['Temporary', 'Shared', 'Exclusive']) ?? (replyTo ? 'Shared' : 'Temporary');
  if (replyTo && replyToType === 'Temporary') throw invalid('replyToType=Temporary cannot go with replyTo.');
  const acknowledges = acknowledgement(options);

  const given = (name: string): string | undefined => options.text(name) || undefined;

  return {
    destination,
    connection: {
      login: given('username'),
      passcode: given('password'),
      clientId: given('clientId'),
      retryEvery: options.duration('recoveryInterval'),
    },
    pattern: options.choice('exchangePattern', EXCHANGE_PATTERNS),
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
    replyTo,
    replyToOverride: named('replyToOverride'),
    replyToType: replyTo ? replyToType : 'Temporary',
    replySelectorName: given('replyToDestinationSelectorName'),
    disableReplyTo: options.boolean('disableReplyTo'),
    repliesToItself: options.boolean('replyToSameDestinationAllowed'),
    useMessageIdAsCorrelationId: options.boolean('useMessageIDAsCorrelationID'),
    correlationProperty: given('correlationProperty'),
    includeSentId: options.boolean('includeSentJMSMessageID'),
    requestTimeout: options.duration('requestTimeout') ?? 20_000,
    timeToLive: Math.max(timeToLive ?? 0, 0),
    disableTimeToLive: options.boolean('disableTimeToLive'),
    // Giving any quality of service switches it on, unless it is switched off by name.
    explicitQos: options.boolean('explicitQosEnabled') ?? (priority ?? timeToLive ?? persistent) !== undefined,
    preserveQos: options.boolean('preserveMessageQos'),
    priority: priority ?? DEFAULT_PRIORITY,
    persistent: persistent ?? true,
    persistentReplies: options.boolean('replyToDeliveryPersistent') ?? true,
    selector: checkedSelector(options.text('selector')),
    durableName:
      given('durableSubscriptionName') ??
      (options.boolean('subscriptionDurable') ? given('subscriptionName') : undefined),
    noLocal: options.boolean('pubSubNoLocal'),
    acknowledges,
    concurrentConsumers,
    maxConsumers,
    idleTime: (options.duration('receiveTimeout') ?? 1000) * 10 * (options.integer('idleTaskExecutionLimit') ?? 1),
    asyncConsumer:
      options.boolean('asyncConsumer') === true && !options.boolean('synchronous') && acknowledges !== 'transacted',
    autoStartup: options.boolean('autoStartup') ?? true,
    acceptsWhileStopping: options.boolean('acceptMessagesWhileStopping'),
  };
}
