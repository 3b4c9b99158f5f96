import type { BrokerConnection } from '../broker-connection';
import { BrokerError } from '../broker-settings';
import type { Destination } from '../destination';
import { hasSyntaxInName } from '../read-only';
import { watchArtemis } from './watching/artemis';
import { watchClassic, watchSandbox } from './watching/classic';
import { watchRabbit } from './watching/rabbitmq';
import type { Watch, Watcher } from './watching/watcher';

const WATCHES: Readonly<Record<string, (watcher: Watcher) => Promise<Watch>>> = {
  activemq: watchClassic,
  artemis: watchArtemis,
  rabbitmq: watchRabbit,
};

/** Shows what passes a queue, a topic or an exchange. It changes nothing, but for a side effect that `isAllowed`. */
export async function watch(
  connection: BrokerConnection,
  destination: Destination,
  onMessage: Watcher['onMessage'],
  { onGap = () => undefined, isAllowed = false }: Partial<Pick<Watcher, 'onGap' | 'isAllowed'>> = {},
): Promise<Watch> {
  const { dialect } = connection;
  if (destination.isTemporary)
    throw new BrokerError('A temporary destination shows under jms:queue:>, where the broker makes copies.');
  if (destination.type === 'exchange' && dialect.shortfalls.exchanges)
    throw new BrokerError(`${dialect.title} has no exchanges.`);
  if (destination.type !== 'exchange' && hasSyntaxInName(destination.name))
    throw new BrokerError(
      `"${destination.name}" names a subscription or several destinations, whose messages a watcher would take. Name one queue or topic.`,
    );
  return (WATCHES[dialect.name] ?? watchSandbox)({ connection, destination, isAllowed, onMessage, onGap });
}
