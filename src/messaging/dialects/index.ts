import { BrokerError } from '../broker-settings';
import { artemis } from './artemis';
import { classic, sandbox } from './classic';
import type { Dialect } from './dialect';
import { rabbitmq } from './rabbitmq';

export const dialects = [sandbox, classic, artemis, rabbitmq];

export const dialectNames = dialects.map(({ name }) => name);

/** The dialect of that name, or else the one that the broker's greeting calls for. */
export function chooseDialect(name: string | undefined, server: string): Dialect {
  const dialect = dialects.find((candidate) => (name ? candidate.name === name : candidate.servers.test(server)));
  if (dialect) return dialect;
  // Guessing would lose messages: on Artemis, for one, `/queue/a` is a topic.
  throw new BrokerError(
    `Signalbox has no dialect for ${name ?? (server || 'a broker that does not name itself')}. It speaks: ${dialectNames.join(', ')}.`,
  );
}
