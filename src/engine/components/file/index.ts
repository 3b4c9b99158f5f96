import { Exchange } from '../../running/exchange';
import type { Component, ConsumedRoute, Consumer, EndpointContext, Poller } from '../component';
import { pollingSchedule, scheduled } from '../schedules/schedule';
import { fileProducer } from './producer';
import { FileReader } from './reader';

const POLLER_DELAY_MS = 100;

function consumer(context: EndpointContext): Consumer {
  const { options, runtime, address } = context;
  const reader = new FileReader(context);
  const sendsWhenIdle = options.boolean('sendEmptyMessageWhenIdle');
  let isStopped = false;
  let lastProblem = '';

  const takeAll = async (route: ConsumedRoute): Promise<void> => {
    const entries = await reader.list();
    if (entries.length === 0 && sendsWhenIdle) await route.run(new Exchange('InOnly'));
    for (const [index, entry] of entries.entries()) {
      const exchange = new Exchange('InOnly');
      exchange.properties
        .set('CamelBatchIndex', index)
        .set('CamelBatchSize', entries.length)
        .set('CamelBatchComplete', index === entries.length - 1);
      if (!isStopped && (await reader.take(entry, exchange))) await route.run(exchange);
    }
  };
  const polling = scheduled(pollingSchedule(options), runtime.clock, async (route) => {
    const release = runtime.hold();
    try {
      await takeAll(route);
    } catch (error) {
      const { message } = error as Error;
      if (message !== lastProblem) runtime.log(undefined, 'WARN', address, message);
      lastProblem = message;
    }
    release();
  });
  return {
    start: (route) => polling.start(route),
    stop(isReplaced) {
      isStopped = true;
      return polling.stop(isReplaced);
    },
  };
}

function poller(context: EndpointContext): Poller {
  const { runtime, options } = context;
  const reader = new FileReader(context);
  // It looks when it is asked, and on no schedule.
  options.take(['initialDelay', 'delay']);
  return async (into, timeout) => {
    const end = timeout < 0 ? Infinity : runtime.clock.now() + timeout;
    for (;;) {
      const [entry] = await reader.list();
      if (entry && (await reader.take(entry, into))) return true;
      if (runtime.clock.now() >= end) return false;
      await runtime.sleep(POLLER_DELAY_MS);
    }
  };
}

export const file: Component = { producer: fileProducer, consumer, poller };
