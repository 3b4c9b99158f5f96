import { CamelError } from '../../values/camel-error';
import type { Exchange } from '../running/exchange';
import { invalid } from '../findings';
import type { Component, EndpointContext } from './component';

interface Item {
  readonly exchange: Exchange;
  readonly done?: () => void;
}

interface Queue {
  readonly items: Item[];
  /** Each takes from the queue as far as it has room. */
  readonly takers: Set<() => void>;
  /** Of the routes that each get every message. */
  readonly subscribers: Set<Queue>;
}

const newQueue = (): Queue => ({ items: [], takers: new Set(), subscribers: new Set() });
const ROOM_CHECK_MS = 20;

/** As in Camel, both ends take every option. */
function read({ path, options, runtime }: EndpointContext): {
  queue: Queue;
  size: number;
  waits: string;
  timeout: number;
  blocks?: boolean;
  discards?: boolean;
  needsConsumer?: boolean;
  dropsUnheard?: boolean;
  workers: number;
  fansOut?: boolean;
  purges?: boolean;
} {
  if (!path) throw invalid('seda needs a name, as in seda:orders.');
  options.ignore('pollTimeout', 'limitConcurrentConsumers', 'queueFactory');
  return {
    queue: runtime.remembered(`seda ${path}`, newQueue),
    size: options.integer('size') ?? 1000,
    waits: options.choice('waitForTaskToComplete', ['Never', 'IfReplyExpected', 'Always']) ?? 'IfReplyExpected',
    timeout: options.duration('timeout') ?? 30_000,
    blocks: options.boolean('blockWhenFull'),
    discards: options.boolean('discardWhenFull'),
    needsConsumer: options.boolean('failIfNoConsumers'),
    dropsUnheard: options.boolean('discardIfNoConsumers'),
    workers: options.integer('concurrentConsumers') ?? 1,
    fansOut: options.boolean('multipleConsumers'),
    purges: options.boolean('purgeWhenStopping'),
  };
}

function offer(queue: Queue, item: Item): void {
  let left = queue.subscribers.size;
  if (left > 0) {
    const done = (): void => void (--left === 0 && item.done?.());
    for (const subscriber of queue.subscribers) offer(subscriber, { exchange: item.exchange.detached(), done });
    return;
  }
  queue.items.push(item);
  for (const take of queue.takers) take();
}

/** Of a failure, the caller hears only the exception. Its message stays as it was sent. */
function takeAnswer(exchange: Exchange, copy: Exchange): void {
  if (!copy.failure) return exchange.takeResultOf(copy);
  exchange.node = copy.node;
  throw copy.failure;
}

export const seda: Component = {
  exclusive: ({ options }) => !options.boolean('multipleConsumers'),

  producer(context) {
    const { runtime, address } = context;
    const { queue, size, waits, timeout, blocks, discards, needsConsumer, dropsUnheard } = read(context);
    return async (exchange) => {
      const isUnheard = queue.takers.size + queue.subscribers.size === 0;
      if (isUnheard && needsConsumer)
        throw new CamelError(
          'org.apache.camel.component.seda.SedaConsumerNotAvailableException',
          `No route begins at ${address}.`,
        );
      while (blocks && queue.items.length >= size) await runtime.sleep(ROOM_CHECK_MS);
      if ((isUnheard && dropsUnheard) || (discards && queue.items.length >= size)) return;
      if (queue.items.length >= size)
        throw new CamelError(
          'java.lang.IllegalStateException',
          `Queue full: ${address} holds ${String(size)} messages.`,
        );
      const copy = exchange.detached();
      if (waits === 'Never' || (waits === 'IfReplyExpected' && exchange.pattern === 'InOnly')) {
        // As in Camel, what is due at the exchange's end, such as moving its file, now waits for the copy.
        if (!isUnheard && queue.subscribers.size === 0) exchange.handOverCompletions(copy);
        return offer(queue, { exchange: copy });
      }
      if (await runtime.within(timeout, new Promise<void>((done) => offer(queue, { exchange: copy, done }))))
        return takeAnswer(exchange, copy);
      const waiting = queue.items.findIndex((item) => item.exchange === copy);
      if (waiting >= 0) queue.items.splice(waiting, 1);
      throw new CamelError(
        'org.apache.camel.ExchangeTimedOutException',
        `${address} did not finish within ${String(timeout)} ms.`,
      );
    };
  },

  consumer(context) {
    const { runtime, owner } = context;
    const { queue: shared, workers, fansOut, purges } = read(context);
    context.options.ignore('exchangePattern');
    const queue = fansOut ? runtime.remembered(`seda of ${owner}`, newQueue) : shared;
    let [busy, take] = [0, (): void => undefined];
    const leave = (): undefined => void (queue.takers.delete(take), shared.subscribers.delete(queue));
    return {
      start(route) {
        const work = async (release: () => void): Promise<void> => {
          for (;;) {
            await runtime.breathe()?.catch(() => undefined);
            const item = queue.takers.has(take) ? queue.items.shift() : undefined;
            if (!item) break;
            await route.run(item.exchange);
            item.done?.();
          }
          busy--;
          release();
        };
        take = () => {
          for (let wanted = queue.items.length; wanted > 0 && busy < workers; wanted--)
            void (busy++, work(runtime.hold()));
        };
        queue.takers.add(take);
        if (fansOut) shared.subscribers.add(queue);
        runtime.onStop.add(leave);
        return void take();
      },
      // As in Camel, it works off its queue first. Another engine finds the queue as it is.
      stop: (isReplaced) => (isReplaced ? leave() : void (purges && queue.items.splice(0))),
    };
  },

  poller(context) {
    const { queue } = read(context);
    const { runtime } = context;
    return async (into, timeout) => {
      const item = await runtime.wait<Item | undefined>((resolve) => {
        const take = (): void =>
          void (queue.items.length > 0 && queue.takers.delete(take) && resolve(queue.items.shift()));
        queue.takers.add(take);
        take();
        const cancel = timeout < 0 ? undefined : runtime.timeOut(timeout, () => resolve(undefined));
        return () => void (queue.takers.delete(take), cancel?.());
      });
      if (item) into.message = item.exchange.message;
      item?.done?.();
      return item !== undefined;
    };
  },
};
