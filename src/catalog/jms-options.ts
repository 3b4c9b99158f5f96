import { own } from '../model/node';

export type JmsOptionStatus =
  | { readonly status: 'runs' }
  /** It sets up a JVM's connections, threads or objects, of which a Signalbox run has none. */
  | { readonly status: 'export only' }
  | { readonly status: 'removed'; readonly replacement: string; readonly renamedTo?: string };

const RUNS = `destinationType destinationName clientId disableReplyTo durableSubscriptionName jmsMessageType replyTo testConnectionOnStartup
  acknowledgementModeName asyncConsumer autoStartup concurrentConsumers maxConcurrentConsumers replyToDeliveryPersistent selector
  subscriptionDurable subscriptionName acceptMessagesWhileStopping exchangePattern replyToSameDestinationAllowed deliveryMode
  deliveryPersistent explicitQosEnabled formatDateHeadersToIso8601 preserveMessageQos priority replyToOverride replyToType requestTimeout
  timeToLive allowNullBody correlationProperty disableTimeToLive includeSentJMSMessageID replyToDestinationSelectorName
  idleTaskExecutionLimit jmsKeyFormatStrategy mapJmsMessage messageConverter objectMessageEnabled pubSubNoLocal receiveTimeout
  recoveryInterval synchronous transferException transferExchange useMessageIDAsCorrelationID username password transacted`;

const EXPORT_ONLY = `transactedInOut connectionFactory artemisConsumerPriority cacheLevel cacheLevelName subscriptionShared allowReplyManagerQuickStop consumerType
  defaultTaskExecutorType eagerLoadingOfProperties eagerPoisonBody exceptionHandler exposeListenerSession replyToConsumerType taskExecutor
  deliveryDelay replyToConcurrentConsumers replyToMaxConcurrentConsumers replyToOnTimeoutMaxConcurrentConsumers allowAdditionalHeaders
  alwaysCopyMessage forceSendOriginalMessage lazyStartProducer replyCorrelationProperty replyToCacheLevelName streamMessageTypeEnabled
  allowSerializedHeaders artemisStreamingEnabled asyncStartListener asyncStopListener browseLimit destinationResolver errorHandler
  exceptionListener headerFilterStrategy idleConsumerLimit idleReceivesPerTaskLimit includeAllJMSXProperties maxMessagesPerTask
  messageCreatedStrategy messageIdEnabled messageListenerContainerFactory messageTimestampEnabled requestTimeoutCheckerInterval
  temporaryQueueResolver waitForProvisionCorrelationToBeUpdatedCounter waitForProvisionCorrelationToBeUpdatedThreadSleepingTime
  waitForTemporaryReplyToToBeUpdatedCounter waitForTemporaryReplyToToBeUpdatedThreadSleepingTime errorHandlerLoggingLevel
  errorHandlerLogStackTrace deserializationFilter lazyCreateTransactionManager transactionManager transactionName transactionTimeout
  allowAutoWiredConnectionFactory allowAutoWiredDestinationResolver autowiredEnabled configuration includeCorrelationIDAsBytes
  queueBrowseStrategy serviceLocationEnabled listenerConnectionFactory templateConnectionFactory jmsOperations destinationOptions brokerURL embedded
  usePooledConnection useSingleConnection trustAllPackages destinationCreationStrategy`;

const REMOVED: Readonly<Record<string, readonly [replacement: string, renamedTo?: string]>> = {
  durableSubscriberName: ['Write durableSubscriptionName.', 'durableSubscriptionName'],
  acknowledgementMode: ['Write acknowledgementModeName.', 'acknowledgementModeName'],
  maximumBrowseSize: ['Write browseLimit.', 'browseLimit'],
  serverSessionFactory: ['Use concurrentConsumers.'],
  replyToTempDestinationAffinity: [
    'Each producer has a temporary queue of its own. To share one, name it with replyTo.',
  ],
  taskExecutorSpring2: ['Use taskExecutor.'],
  useVersion102: ['Camel needs JMS 1.1 or later.'],
};

const listed = (names: string, status: JmsOptionStatus): [string, JmsOptionStatus][] =>
  names.split(/\s+/).map((name) => [name, status]);

export const JMS_OPTIONS: Readonly<Record<string, JmsOptionStatus>> = Object.fromEntries([
  ...listed(RUNS, { status: 'runs' }),
  ...listed(EXPORT_ONLY, { status: 'export only' }),
  ...Object.entries(REMOVED).map(
    ([name, [replacement, renamedTo]]) => [name, { status: 'removed', replacement, renamedTo }] as const,
  ),
]);

export const jmsOptionStatus = (name: string): JmsOptionStatus | undefined => own(JMS_OPTIONS, name);

export const isJmsScheme = (scheme: string): boolean => /^(jms|activemq6?|amqp|sjms2?)$/.test(scheme);
export const isAmqpScheme = (scheme: string): boolean => scheme === 'spring-rabbitmq' || scheme === 'rabbitmq';
