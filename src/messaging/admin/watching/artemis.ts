import { hasWildcard, matchesWords } from '../../../expressions/wildcards';
import { BrokerError } from '../../broker-settings';
import { Destination } from '../../destination';
import { artemisManagement, type Address } from '../management/artemis';
import { NoManageRight } from '../management/artemis-calls';
import type { Advice } from '../management/management';
import { copiesFrom, isInternal } from './copies';
import { INCOMPLETE, poll } from './polling';
import { watchExistingTopics } from './topics';
import { hasLeave, notWatched, offered, type Watch, type Watcher } from './watcher';

const TAP = 'signalbox.tap';

const divertAdvice = (name: string): Advice => ({
  text: `${INCOMPLETE} For a copy of every message, add a divert for each queue inside <core>. DROP keeps a stalled watcher from blocking producers.`,
  snippet: `<diverts><divert name="${TAP}.${name}">
  <address>${name}</address><forwarding-address>${TAP}</forwarding-address>
  <routing-type>MULTICAST</routing-type><exclusive>false</exclusive>
</divert></diverts>
<addresses><address name="${TAP}"><multicast/></address></addresses>
<address-settings><address-setting match="${TAP}">
  <max-size-bytes>50MB</max-size-bytes><address-full-policy>DROP</address-full-policy>
</address-setting></address-settings>`,
});

/** A wildcard is an address of its own, so it is never served from a queue. Its `#` also stands for no word. */
const wildcardOver = (name: string): string => (hasWildcard(name) ? name : `${name}.>`);

function watchByWildcard(watcher: Watcher): Promise<Watch> {
  const { name } = watcher.destination;
  return copiesFrom(watcher, new Destination('topic', wildcardOver(name)), {
    original: ({ destination }) =>
      matchesWords(name, destination.name, '>') && !isInternal(destination.name) ? destination : undefined,
  });
}

const wildcardEffect = (name: string): string =>
  `Subscribing by a wildcard takes nothing, but the broker keeps an empty address "${wildcardOver(name).replace(/>$/, '#')}".`;

function watchTopics(watcher: Watcher, addresses: readonly Address[]): Promise<Watch> {
  const { name } = watcher.destination;
  if (addresses.some((address) => address.name === name && !address.isOnlyTopic))
    throw new BrokerError(
      `${name} has a queue, whose messages a subscriber would take. Watch it as jms:queue:${name}.`,
    );
  const management = artemisManagement(watcher.connection);
  const topics = async (): Promise<string[]> =>
    (await management.addresses()).filter(({ isOnlyTopic }) => isOnlyTopic).map((address) => address.name);
  return watchExistingTopics(watcher, topics, wildcardEffect(name));
}

async function watchQueue(watcher: Watcher): Promise<Watch> {
  const { name } = watcher.destination;
  const isWanted = (queue: string): boolean => matchesWords(name, queue, '>');
  const diverts = await artemisManagement(watcher.connection).diverts();
  const isTapped = diverts.some((divert) => divert.startsWith(`${TAP}.`) && isWanted(divert.slice(TAP.length + 1)));
  if (!isTapped) return poll(watcher, divertAdvice(hasWildcard(name) ? 'QUEUE' : name));
  return copiesFrom(watcher, new Destination('topic', TAP), {
    original: ({ origin }) => (origin && isWanted(origin.name) ? origin : undefined),
  });
}

export async function watchArtemis(watcher: Watcher): Promise<Watch> {
  const { connection, destination } = watcher;
  const isTopic = destination.type !== 'queue';
  if (isTopic && destination.name === 'signalbox.trace') return copiesFrom(watcher, destination);
  if (isTopic && hasLeave(watcher)) return watchByWildcard(watcher);
  try {
    return await (isTopic
      ? watchTopics(watcher, await artemisManagement(connection).addresses())
      : watchQueue(watcher));
  } catch (error) {
    if (!(error instanceof NoManageRight)) throw error;
    const blind = notWatched({ text: `Signalbox cannot ask what ${destination.name} is. ${error.message}` });
    return isTopic ? { ...blind, ...offered(watcher, wildcardEffect(destination.name)) } : blind;
  }
}
