// The components that begin an exchange at set times, but for the timer.
import { HeaderMap } from '../../../values/header-map';
import { invalid } from '../../findings';
import type { Options } from '../../reading/options';
import { Exchange, EXCHANGE_PATTERNS } from '../../running/exchange';
import type { Component, EndpointContext } from '../component';
import { cronSchedule, fromSpring, pollingSchedule, scheduled, type Schedule } from './schedule';

function emptyExchanges({ options, path, scheme }: EndpointContext): () => Exchange {
  if (!path) throw invalid(`${scheme} needs a name, as in ${scheme}:nightly.`);
  const pattern = options.choice('exchangePattern', EXCHANGE_PATTERNS) ?? 'InOnly';
  return () => new Exchange(pattern);
}

export const cron: Component = {
  isEntrance: true,
  consumer(context) {
    const newExchange = emptyExchanges(context);
    const written = context.options.required('schedule').trim();
    const fields = written.split(/[\s+]+/);
    // Five parts are Unix's, which have no seconds.
    const whole = fields.length === 5 ? `0 ${written}` : written;
    if (/\d/.test(fields[fields.length === 5 ? 4 : 5] ?? ''))
      context.note(
        'Quartz counts weekdays from Sunday, and Spring from Monday. Names such as MON mean the same to both.',
      );
    const schedule = cronSchedule(whole.includes('?') ? whole : fromSpring(whole));
    return scheduled(schedule, context.runtime.clock, (route) => route.run(newExchange()));
  },
};

function triggerOf(options: Options): Schedule {
  const text = options.text('cron');
  const startDelay = options.duration('triggerStartDelay') ?? 500;
  if (text !== undefined) return cronSchedule(text, options.text('trigger.timeZone'));
  const interval = options.integer('trigger.repeatInterval') ?? 1000;
  const repeats = options.integer('trigger.repeatCount') ?? -1;
  return (turns, now, lastDue) => {
    if (repeats >= 0 && turns > repeats) return undefined;
    return turns === 0 ? now + startDelay : lastDue + interval;
  };
}

export const quartz: Component = {
  isEntrance: true,
  consumer(context) {
    const { path, options, runtime } = context;
    const newExchange = emptyExchanges(context);
    const schedule = triggerOf(options);
    const [name = '', group = 'Camel_camel-1'] = path.split('/').reverse();
    const isStateful = options.boolean('stateful');
    options.ignore('deleteJob', 'durableJob', 'pauseJob', 'recoverableJob', 'usingFixedCamelContextName');
    let previous: Date | null = null;
    return scheduled(schedule, runtime.clock, (route, due, turns) => {
      const exchange = newExchange();
      const now = Math.floor(runtime.clock.now());
      const next = schedule(turns + 1, now, due);
      exchange.headers = new HeaderMap(
        Object.entries({
          fireTime: new Date(now),
          jobRunTime: -1n,
          nextFireTime: next === undefined ? null : new Date(next),
          previousFireTime: previous,
          refireCount: 0,
          scheduledFireTime: new Date(due),
          triggerName: name,
          triggerGroup: group,
          CamelMessageTimestamp: BigInt(now),
        }),
      );
      previous = new Date(due);
      const running = route.run(exchange);
      // Only a stateful job waits for its last run.
      return isStateful ? running : undefined;
    });
  },
};

export const scheduler: Component = {
  isEntrance: true,
  consumer(context) {
    const { path, options, runtime } = context;
    const newExchange = emptyExchanges(context);
    const hasMetadata = options.boolean('includeMetadata');
    options.ignore('poolSize', 'synchronous');
    return scheduled(pollingSchedule(options), runtime.clock, (route) => {
      const exchange = newExchange();
      const now = Math.floor(runtime.clock.now());
      if (!hasMetadata) return route.run(exchange);
      exchange.properties.set('CamelTimerName', path).set('CamelTimerFiredTime', new Date(now));
      exchange.headers.set('CamelMessageTimestamp', BigInt(now));
      return route.run(exchange);
    });
  },
};
