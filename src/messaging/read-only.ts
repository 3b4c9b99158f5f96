import { TYPES_HEADER } from '../expressions/selector/types';
import { BrokerError } from './broker-settings';
import type { FrameHeaders } from './frame';

// All that a read-only connection may do. Every frame and every management call comes here first, and what is not
// listed is refused. Watchers are read-only on any profile.

export interface FrameAct {
  readonly command: 'SEND' | 'SUBSCRIBE' | 'NACK' | 'COMMIT';
  readonly destination: string;
  readonly headers: FrameHeaders;
  readonly body?: string | Uint8Array;
  /** The broker has been asked, and has shown that this destination can be looked at with no effect. */
  readonly isVouchedFor?: boolean;
}

type Rule = (act: FrameAct) => boolean;

/** The start of the names of Signalbox's own queues and addresses. */
export const OWN = 'signalbox.temp.';
export const STATISTICS_TRIAL = '/remote-temp-queue/ActiveMQ.Statistics.Broker';
export const STATISTICS = '/queue/ActiveMQ.Statistics.Destination.>';
export const ARTEMIS_MANAGEMENT = 'activemq.management';

const OPERATIONS: ReadonlySet<string> = new Set([
  // Jolokia's own, and RabbitMQ's HTTP API.
  ...['read', 'search', 'GET'],
  // ActiveMQ Classic.
  ...['browse', 'getMessage'],
  // Artemis.
  ...['listQueues', 'listAddresses', 'listConsumers', 'listMessagesAsJSON', 'getDivertNames', 'listDivertNames'],
  // AMQP: a private queue on the exchange of the firehose.
  'followTrace',
]);

/** In a name, these make a list of destinations, give options, or name a destination of another type. */
export const hasSyntaxInName = (name: string): boolean => /[,?]|:\/\/|::/.test(name);

const hasOnly = (headers: FrameHeaders, ...names: string[]): boolean =>
  Object.keys(headers).every((name) => names.includes(name));

const classicSubscription: Rule = ({ destination, headers, isVouchedFor = false }) => {
  if (hasSyntaxInName(destination)) return false;
  // Asking for JSON writes a property into the stored messages.
  if (destination.startsWith('/queue/'))
    return isVouchedFor && headers.browser === 'true' && hasOnly(headers, 'browser', TYPES_HEADER);
  const isCopied = /^\/(topic|temp-queue|temp-topic|exchange)\//.test(destination);
  const options = ['activemq.prefetchSize', 'activemq.noLocal', 'x-exchange-type', TYPES_HEADER];
  return isCopied && hasOnly(headers, 'ack', 'selector', 'transformation', ...options);
};

const classicSend: Rule = ({ destination, isVouchedFor = false }) =>
  destination === STATISTICS_TRIAL ||
  (destination === STATISTICS && isVouchedFor) ||
  (destination.startsWith('/temp-queue/') && !hasSyntaxInName(destination));

/** Whatever type a frame asks for, Artemis serves it from the address's queue if it has one. */
const artemisSubscription: Rule = ({ destination, headers, isVouchedFor = false }) =>
  (isVouchedFor || destination.startsWith('signalbox.')) &&
  !destination.includes('::') &&
  headers['subscription-type'] === 'MULTICAST' &&
  hasOnly(headers, 'subscription-type', 'ack', 'consumer-window-size', 'selector', 'no-local');

const artemisSend: Rule = ({ destination, headers: { _AMQ_OperationName: operation = '' }, body }) => {
  const tidiesUp = operation === 'deleteAddress' && typeof body === 'string' && body.startsWith(`["${OWN}`);
  return destination === ARTEMIS_MANAGEMENT && (OPERATIONS.has(operation) || tidiesUp);
};

/** A binding of ours makes a message routable, which keeps it from an alternate exchange. Built-in ones have none. */
const rabbitSubscription: Rule = ({ destination, headers, isVouchedFor = false }) => {
  const isPrivate = headers['x-queue-name']?.startsWith(OWN) ?? true;
  const isBinding =
    /^\/(topic\/|exchange\/amq\.)/.test(destination) || (isVouchedFor && destination.startsWith('/exchange/'));
  return (
    isBinding &&
    isPrivate &&
    hasOnly(headers, 'ack', 'prefetch-count', 'x-queue-name', 'x-max-length', 'x-exchange-type')
  );
};

const CLASSIC = { SUBSCRIBE: classicSubscription, SEND: classicSend };
const FRAMES: Readonly<Record<string, Partial<Record<FrameAct['command'], Rule>>>> = {
  sandbox: CLASSIC,
  activemq: CLASSIC,
  artemis: { SUBSCRIBE: artemisSubscription, SEND: artemisSend },
  rabbitmq: { SUBSCRIBE: rabbitSubscription },
};

export function readOnlyRefusal(host: string, consequence = 'nothing on it is changed'): BrokerError {
  return new BrokerError(`The profile of ${host} is read-only, so ${consequence}.`);
}

export function requireHarmlessFrame(host: string, dialect: string, act: FrameAct): void {
  if (FRAMES[dialect]?.[act.command]?.(act)) return;
  const name = act.destination.replace(/^\/(amq\/)?[\w-]+\//, '');
  throw readOnlyRefusal(host, act.command === 'SUBSCRIBE' ? `nothing is taken from ${name}` : 'nothing is sent to it');
}

export function requireHarmlessOperation(host: string, operation: string): void {
  if (!OPERATIONS.has(operation)) throw readOnlyRefusal(host);
}
