import { compileSelector, type Lookup } from '../../expressions/selector';
import { hasWildcard } from '../../expressions/wildcards';
import type { BrokerConnection } from '../broker-connection';
import { BrokerError } from '../broker-settings';
import { Destination } from '../destination';
import { fieldsOf, type StoredMessage } from '../jms-message';
import { hasSyntaxInName } from '../read-only';
import { artemisManagement } from './management/artemis';
import { classicManagement } from './management/classic';
import type { Browsed, Management, QueueListing } from './management/management';
import { rabbitManagement } from './management/rabbitmq';
import { sandboxManagement } from './management/sandbox';

// Looking at queues.

export const MAX_BROWSED = 100_000;
const INTERNAL = /^(signalbox\.temp\.|ActiveMQ\.(Statistics|Advisory)\.|activemq\.|\$sys\.|[\da-f]{8}-[\da-f-]{27}$)/;
const MANAGEMENTS: Readonly<Record<string, (connection: BrokerConnection) => Management>> = {
  activemq: classicManagement,
  artemis: artemisManagement,
  rabbitmq: rabbitManagement,
};

export function managementOf(connection: BrokerConnection): Management {
  return (MANAGEMENTS[connection.dialect.name] ?? sandboxManagement)(connection);
}

/** The name in `orders`, `queue://orders` or `jms:queue:orders`. */
export function queueNamed(text: string): string {
  const { type, name } = Destination.parse(text.trim().replace(/^(jms|activemq6?|sjms2?|amqp):(\/\/)?/, ''));
  if (type !== 'queue') throw new BrokerError(`${text} is no queue.`);
  if (name === '' || hasWildcard(name) || hasSyntaxInName(name))
    throw new BrokerError(`"${text}" does not name one queue. Leave out wildcards, commas and options.`);
  return name;
}

export async function listQueues(connection: BrokerConnection): Promise<QueueListing> {
  const listing = await managementOf(connection).queues();
  const queues = listing.queues.filter(({ name }) => !INTERNAL.test(name));
  return { ...listing, queues: queues.sort((a, b) => a.name.localeCompare(b.name)) };
}

/** The first `count` messages of a queue. It throws a `SideEffect` where the user must be asked first. */
export function browse(
  connection: BrokerConnection,
  queue: string,
  count: number,
  isAllowed = false,
): Promise<Browsed> {
  return managementOf(connection).browse(queue, Math.min(count, MAX_BROWSED), isAllowed);
}

function typedFieldsOf(message: Omit<StoredMessage, 'frame' | 'body' | 'destination' | 'replyTo' | 'origin'>): Lookup {
  const asText = fieldsOf(message);
  return (name) => {
    const value = asText(name);
    const type = message.types?.get(name) ?? '';
    if (typeof value !== 'string') return value;
    if (type === 'Boolean') return value === 'true';
    if (/^(Byte|Short|Integer|Long)$/.test(type)) return BigInt(value);
    return /^(Float|Double|Decimal)$/.test(type) ? Number(value) : value;
  };
}

/** It runs here, on what was shown: a selector that is sent to ActiveMQ can change how its consumers' selectors match. */
export function selectorFor(text: string): (message: Parameters<typeof typedFieldsOf>[0]) => boolean {
  const selects = compileSelector(text);
  return (message) => selects(typedFieldsOf(message));
}
