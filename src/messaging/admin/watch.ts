import { hasWildcard, matchesWords } from '../../expressions/wildcards';
import type { BrokerConnection } from '../broker-connection';
import type { Delivery } from '../delivery';
import { Destination } from '../destination';
import type { ReceivedMessage } from '../jms-message';
import { answerQueue, askArtemis, collect } from './questions';
import { browse, listQueues, type Advice } from './queues';

/** `live` is a copy of every message. `polled` sees only what lies in a queue when it looks. */
export interface WatchStatus {
  readonly mode: 'live' | 'polled' | 'none';
  readonly advice?: Advice;
}

export interface Watch extends WatchStatus {
  stop(): Promise<void>;
}

const MIRROR = 'VirtualTopic.Mirror.';
const TAP = 'signalbox.tap';
const PREFETCH = 1000;
const POLL_MS = 1000;
const INCOMPLETE = 'Incomplete: Signalbox looks into the queues once a second, and misses what is consumed in between.';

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

const divertAdvice = (name: string): Advice => ({
  text: `${INCOMPLETE} It gets no bodies that way. For a copy of every message, add a divert for each queue inside <core>. DROP keeps a stalled watcher from blocking producers.`,
  snippet: `<diverts><divert name="${TAP}.${name}">
  <address>${name}</address><forwarding-address>${TAP}</forwarding-address>
  <routing-type>MULTICAST</routing-type><exclusive>false</exclusive>
</divert></diverts>
<addresses><address name="${TAP}"><multicast/></address></addresses>
<address-settings><address-setting match="${TAP}">
  <max-size-bytes>50MB</max-size-bytes><address-full-policy>DROP</address-full-policy>
</address-setting></address-settings>`,
});

const RABBIT_ADVICE: Advice = {
  text: 'RabbitMQ has no copy of what is sent straight to a queue. Watch the exchange that feeds it, as in spring-rabbitmq:orders?routingKey=#, or a topic.',
};

/** Sends to a temporary queue of its own, and sees whether a copy comes. */
async function hasMirror(connection: BrokerConnection): Promise<boolean> {
  const { destination, address } = answerQueue(connection);
  const unsubscribe = await connection.subscribe({ destination, onMessage: () => undefined });
  const probe = (): Promise<void> =>
    connection.ask({ destination: address, headers: { signalboxProbe: destination.name }, body: '' });
  const copies = await collect(
    connection,
    { destination: new Destination('topic', `${MIRROR}>`), selector: `signalboxProbe = '${destination.name}'` },
    { first: 1500, next: 0 },
    () => true,
    probe,
  );
  await unsubscribe();
  return copies.length > 0;
}

function poll(
  connection: BrokerConnection,
  pattern: string,
  onMessage: (message: ReceivedMessage) => void,
): () => void {
  let [seen, isStopped, timer] = [new Set<string>(), false, undefined as ReturnType<typeof setTimeout> | undefined];
  const look = async (): Promise<void> => {
    const names = hasWildcard(pattern)
      ? (await listQueues(connection)).queues
          .filter(({ name, depth }) => depth !== 0 && matchesWords(pattern, name, '>'))
          .map(({ name }) => name)
      : [pattern];
    const present = new Set<string>();
    for (const name of names)
      for (const message of await browse(connection, name)) {
        present.add(name + message.messageId);
        if (!seen.has(name + message.messageId) && !isStopped) onMessage(message);
      }
    seen = present;
  };
  // While the connection is away, there is nothing to see.
  const again = (): void =>
    void look()
      .catch(() => undefined)
      .then(() => (timer = isStopped ? undefined : setTimeout(again, POLL_MS)));
  again();
  return () => void ((isStopped = true), clearTimeout(timer));
}

/** Shows what passes a queue, a topic or an exchange, and takes nothing from their consumers. `onGap` hears when copies are missed. */
export async function watch(
  common: BrokerConnection,
  destination: Destination,
  onMessage: (message: ReceivedMessage) => void,
  onGap?: (text: string) => void,
): Promise<Watch> {
  const { name: dialect } = common.dialect;
  const { type, name } = destination;
  if (type === 'queue' && dialect === 'rabbitmq')
    return { mode: 'none', advice: RABBIT_ADVICE, stop: () => Promise.resolve() };
  const connection = await common.fork();
  const stop = (): Promise<void> => connection.close();
  const copiesFrom = async (
    source: Destination,
    original: (copy: ReceivedMessage) => Destination | undefined,
  ): Promise<Watch> => {
    const take = (copy: ReceivedMessage): void => {
      const from = original(copy);
      if (from && !copy.properties.has('signalboxProbe')) onMessage({ ...copy, destination: from });
    };
    // One acknowledgement stands for all before it, which spares the broker a frame for each.
    let owed = 0;
    const onCopy = (copy: ReceivedMessage, delivery: Delivery): void => {
      owed += 1 + copy.frame.body.length / 1000;
      if (owed >= PREFETCH / 10 && delivery.acknowledge()) owed = 0;
      take(copy);
    };
    await connection.subscribe({
      destination: source,
      prefetch: PREFETCH,
      headers: { ack: 'client' },
      onMessage: onCopy,
      onConnectionLost: ({ message }) =>
        onGap?.(`${message} What passes ${destination.toString()} until it is back is not shown.`),
    });
    return { mode: 'live', stop };
  };
  try {
    if (type !== 'queue')
      return await copiesFrom(destination, (copy) =>
        /^(VirtualTopic\.Mirror|ActiveMQ\.Advisory|signalbox|activemq)\./.test(copy.destination.name) &&
        copy.destination.name !== name
          ? undefined
          : copy.destination,
      );
    if (dialect === 'sandbox' || (dialect === 'activemq' && (await hasMirror(connection))))
      return await copiesFrom(new Destination('topic', MIRROR + name), ({ destination: topic, frame }) => {
        const queue = topic.name.replace(MIRROR, '');
        const isOurs =
          queue.startsWith('ActiveMQ.Statistics.') ||
          (queue.startsWith('ID:') &&
            /"destinationName"|^\{"map":\{"entry":\[\{"string":\["a","b"/.test(
              new TextDecoder().decode(frame.body.subarray(0, 4000)),
            ));
        return isOurs ? undefined : new Destination(queue.startsWith('ID:') ? 'temp-queue' : 'queue', queue);
      });
    const diverts = dialect === 'artemis' ? await askArtemis(connection, 'broker', 'getDivertNames') : undefined;
    const isWanted = (queue: string): boolean => matchesWords(name, queue, '>');
    if (
      Array.isArray(diverts) &&
      diverts.some((divert) => String(divert).startsWith(`${TAP}.`) && isWanted(String(divert).slice(TAP.length + 1)))
    )
      return await copiesFrom(new Destination('topic', TAP), ({ origin }) =>
        origin && isWanted(origin.name) ? origin : undefined,
      );
    const stopPolling = poll(connection, name, onMessage);
    return {
      mode: 'polled',
      advice: dialect === 'artemis' ? divertAdvice(hasWildcard(name) ? 'QUEUE' : name) : MIRROR_ADVICE,
      stop: () => (stopPolling(), stop()),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
