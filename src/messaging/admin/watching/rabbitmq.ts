import { matchesWords } from '../../../expressions/wildcards';
import type { AmqpChannel } from '../../amqp/channel';
import { fieldText, listAt, propertiesIn, tableAt } from '../../amqp/properties';
import type { Content } from '../../amqp/session';
import { BrokerError } from '../../broker-settings';
import { Destination } from '../../destination';
import { NAME_API, rabbitManagement } from '../management/rabbitmq';
import { messageOf } from '../management/rabbitmq-messages';
import { ownName } from '../questions';
import { copiesFrom, copiesFromEach, type CopySource } from './copies';
import { hasLeave, notWatched, offered, type Watch, type Watcher } from './watcher';

/** A watcher that is further behind loses copies, so that it never fills the broker. */
const MAX_WAITING = 20_000;
const NO_COPIES =
  'RabbitMQ has no copy of what is sent straight to a queue. Watch the exchange that feeds it, as in spring-rabbitmq:orders?routingKey=#, or a topic.';
const FIREHOSE =
  'Turning on the firehose has the broker copy every message of this virtual host, which slows it. Signalbox turns it off when you stop watching; if Signalbox is killed, run rabbitmqctl trace_off.';

/** All bindings share one private queue, so a message that fits several comes once. */
const privateQueue = (): CopySource => ({
  headers: { 'x-queue-name': ownName('watch'), 'x-max-length': String(MAX_WAITING) },
});

function showTraced({ destination, onMessage }: Watcher, { header, body }: Content): void {
  const trace = tableAt(propertiesIn(header), 'headers');
  for (const queue of listAt(trace, 'routed_queues').map(fieldText)) {
    if (queue.startsWith('signalbox.temp.watch.') || !matchesWords(destination.name, queue, '>')) continue;
    const isTemporary = /^(amq\.|signalbox\.temp\.)/.test(queue);
    onMessage({
      ...messageOf(tableAt(trace, 'properties'), body, queue),
      destination: new Destination(isTemporary ? 'temp-queue' : 'queue', queue),
    });
  }
}

async function followFirehose(watcher: Watcher, channel: AmqpChannel): Promise<() => void> {
  const next = await channel.followTrace(MAX_WAITING);
  let isStopped = false;
  const follow = async (): Promise<void> => {
    for (let content = await next(); content; content = await next()) showTraced(watcher, content);
  };
  follow().catch((error: unknown) => {
    if (!isStopped) watcher.onGap(`${(error as Error).message} Watch again to see ${watcher.destination.toString()}.`);
  });
  return () => {
    isStopped = true;
    channel.drop();
  };
}

async function watchQueue(watcher: Watcher): Promise<Watch> {
  const management = rabbitManagement(watcher.connection);
  if (!management.isThere) return notWatched({ text: `${NO_COPIES} Its firehose shows queues too. ${NAME_API}` });
  const wasOn = await management.isTracing();
  if (!wasOn && !hasLeave(watcher)) return { ...notWatched({ text: NO_COPIES }), ...offered(watcher, FIREHOSE) };
  const channel = await management.openChannel();
  try {
    const stopFollowing = await followFirehose(watcher, channel);
    if (!wasOn) await management.setTracing(true);
    const stop = async (): Promise<void> => {
      stopFollowing();
      if (!wasOn) await management.setTracing(false);
    };
    return { mode: 'live', stop };
  } catch (error) {
    channel.drop();
    throw error;
  }
}

function watchUnseen(watcher: Watcher, exchange: string, key: string): Promise<Watch> | Watch {
  if (key === '#' && exchange === 'amq.direct')
    return notWatched({
      text: `A direct exchange takes no wildcards. Name a routingKey, or let Signalbox find them all. ${NAME_API}`,
    });
  if (!exchange.startsWith('amq.') && !hasLeave(watcher)) {
    const sideEffect = `If ${exchange} has an alternate exchange, a binding for watching keeps from it the messages that fit no other, and they are lost. If it is a direct exchange, # shows nothing.`;
    return {
      ...notWatched({ text: `Signalbox cannot ask how ${exchange} is set up. ${NAME_API}` }),
      ...offered(watcher, sideEffect),
    };
  }
  return copiesFrom(watcher, watcher.destination, privateQueue());
}

async function watchExchange(watcher: Watcher): Promise<Watch> {
  const { connection, destination } = watcher;
  const isTopic = destination.type === 'topic';
  const [name, key] = isTopic ? ['amq.topic', destination.name.replace(/>$/, '#')] : destination.exchangeAndKey;
  const management = rabbitManagement(connection);
  if (!management.isThere) return watchUnseen(watcher, name, key);
  const exchange = await management.exchange(name);
  if (!exchange) throw new BrokerError(`The broker has no exchange "${name}".`);
  // An exchange of the second kind goes with its last binding, which might be ours.
  const isTouchy = (await management.hasAlternate(exchange)) || exchange.auto_delete;
  if (!isTouchy && !(exchange.type === 'direct' && key === '#'))
    return copiesFrom(watcher, destination, privateQueue());
  if (!/^(direct|topic|fanout)$/.test(exchange.type))
    return notWatched({
      text: `A binding for watching would change what ${name} does with messages that fit no other. Watch its queues.`,
    });

  const isWanted = (bound: string): boolean => exchange.type === 'topic' || key === '#' || bound === key;
  const bindings = async (): Promise<Destination[]> =>
    (await management.bindingKeysOf(name)).filter(isWanted).map((bound) => Destination.exchange(name, bound));
  const original: CopySource['original'] = ({ destination: sentTo }) => {
    const sentKey = sentTo.type === 'exchange' ? sentTo.exchangeAndKey[1] : sentTo.name;
    return exchange.type === 'fanout' || matchesWords(key, sentKey, '#') ? sentTo : undefined;
  };
  const watch = await copiesFromEach(watcher, bindings, { ...privateQueue(), original });
  return {
    ...watch,
    advice: { text: `Signalbox repeats the bindings that ${name} has, so it shows only the messages that fit one.` },
  };
}

export const watchRabbit = (watcher: Watcher): Promise<Watch> =>
  watcher.destination.type === 'queue' ? watchQueue(watcher) : watchExchange(watcher);
