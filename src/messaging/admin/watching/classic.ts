import { hasWildcard, matchesWords } from '../../../expressions/wildcards';
import { Destination } from '../../destination';
import type { ReceivedMessage } from '../../jms-message';
import { classicManagement, MIRROR } from '../management/classic';
import type { Advice } from '../management/management';
import { listQueues } from '../queues';
import { copiesFrom } from './copies';
import { INCOMPLETE, poll } from './polling';
import { watchExistingTopics } from './topics';
import { hasLeave, notWatched, offered, type Watch, type Watcher } from './watcher';

const MIRROR_ADVICE: Advice = {
  text: `${INCOMPLETE} For a copy of every message, add this inside <broker>. The limit keeps a stalled watcher from blocking producers.`,
  snippet: `<destinationInterceptors>
  <mirroredQueue/>
  <!-- Naming any interceptor turns off the default one, for virtual topics. -->
  <virtualDestinationInterceptor><virtualDestinations>
    <virtualTopic name="VirtualTopic.>" prefix="Consumer.*."/>
  </virtualDestinations></virtualDestinationInterceptor>
</destinationInterceptors>
<destinationPolicy><policyMap><policyEntries>
  <policyEntry topic="${MIRROR}>">
    <deadLetterStrategy><sharedDeadLetterStrategy processExpired="false"/></deadLetterStrategy>
    <pendingMessageLimitStrategy><constantPendingMessageLimitStrategy limit="10000"/></pendingMessageLimitStrategy>
  </policyEntry>
</policyEntries></policyMap></destinationPolicy>`,
};

/** The answers to Signalbox's own questions are mirrored too. */
function isOurs(queue: string, { frame }: ReceivedMessage): boolean {
  if (queue.startsWith('ActiveMQ.Statistics.')) return true;
  if (!queue.startsWith('ID:')) return false;
  const start = new TextDecoder().decode(frame.body.subarray(0, 4000));
  return (
    'signalboxAnswer' in frame.headers ||
    /"destinationName"|"brokerName"|^\{"map":\{"entry":\[\{"string":\["a","b"/.test(start)
  );
}

/** `source` is the name that is subscribed to, after that of the mirrors. */
function watchMirror(watcher: Watcher, source: string): Promise<Watch> {
  const original = (copy: ReceivedMessage): Destination | undefined => {
    const queue = copy.destination.name.replace(MIRROR, '');
    if (isOurs(queue, copy) || !matchesWords(watcher.destination.name, queue, '>')) return undefined;
    return new Destination(queue.startsWith('ID:') ? 'temp-queue' : 'queue', queue);
  };
  // These copies are nobody else's, so asking for maps harms none.
  return copiesFrom(watcher, new Destination('topic', MIRROR + source), { original, readsMaps: true });
}

export function watchSandbox(watcher: Watcher): Promise<Watch> {
  const { destination } = watcher;
  return destination.type === 'queue' ? watchMirror(watcher, destination.name) : copiesFrom(watcher, destination);
}

async function watchTopic(watcher: Watcher): Promise<Watch> {
  const { connection, destination } = watcher;
  if (hasLeave(watcher) || destination.name.startsWith('signalbox.')) return copiesFrom(watcher, destination);
  const management = classicManagement(connection);
  const sideEffect = `Subscribing at once makes a topic "${destination.name}" if there is none, and the broker keeps it.`;
  if (await management.topics())
    return watchExistingTopics(watcher, async () => (await management.topics()) ?? [], sideEffect);
  const text = 'This login may not read the advisories, which name the topics.';
  return { ...notWatched({ text }), ...offered(watcher, sideEffect) };
}

async function watchQueue(watcher: Watcher): Promise<Watch> {
  const { connection, destination } = watcher;
  const { name } = destination;
  const { queues, isHidden, advice } = await listQueues(connection);
  const isThere = queues.some((queue) => queue.name === name);
  // Any other name would leave a topic of its own behind.
  if (await classicManagement(connection).hasMirrors()) return watchMirror(watcher, isThere ? name : '>');
  if (!isHidden || hasLeave(watcher)) return poll(watcher, MIRROR_ADVICE);
  const polling = await poll(watcher, { ...MIRROR_ADVICE, text: `${advice?.text ?? ''} ${MIRROR_ADVICE.text}` });
  const sideEffect = `Looking into "${name}" all the same makes an empty queue of that name, if there is none.`;
  return hasWildcard(name) ? polling : { ...polling, ...offered(watcher, sideEffect) };
}

export const watchClassic = (watcher: Watcher): Promise<Watch> =>
  watcher.destination.type === 'queue' ? watchQueue(watcher) : watchTopic(watcher);
