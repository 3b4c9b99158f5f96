import { hasWildcard, matchesWords } from '../../../expressions/wildcards';
import { Destination } from '../../destination';
import { copiesFromEach, isInternal } from './copies';
import { offered, type Watch, type Watcher } from './watcher';

/** Watches those of the broker's topics that fit the name. `sideEffect` is that of subscribing to the name itself. */
export async function watchExistingTopics(
  watcher: Watcher,
  names: () => Promise<readonly string[]>,
  sideEffect: string,
): Promise<Watch> {
  const { name: pattern } = watcher.destination;
  const fits = (name: string): boolean => name === pattern || (!isInternal(name) && matchesWords(pattern, name, '>'));
  let hasAny = false as boolean;
  const list = async (): Promise<Destination[]> => {
    // A topic that is named like a wildcard would give each message again.
    const topics = (await names()).filter((name) => fits(name) && !/(^|\.)[*>#](\.|$)|,/.test(name));
    hasAny = topics.length > 0;
    return topics.map((name) => new Destination('topic', name));
  };
  const watch = await copiesFromEach(watcher, list);
  if (hasAny && !hasWildcard(pattern)) return watch;
  const start = hasWildcard(pattern) ? '' : `The broker has no topic "${pattern}" yet. `;
  const text = `${start}A new topic is watched from a second or so after it is made, so its first messages are missed.`;
  return { ...watch, advice: { text }, ...offered(watcher, sideEffect) };
}
