import { Exchange, EXCHANGE_PATTERNS } from '../running/exchange';
import { invalid } from '../findings';
import type { Component } from './component';

export const timer: Component = {
  isEntrance: true,
  consumer({ path: name, options, runtime: { clock } }) {
    if (!name) throw invalid('timer needs a name, as in timer:tick.');
    const delay = options.duration('delay') ?? 1000;
    const period = options.duration('period') ?? 1000;
    const repeatCount = options.integer('repeatCount') ?? 0;
    const fixedRate = options.boolean('fixedRate') ?? false;
    const synchronous = options.boolean('synchronous') ?? false;
    const includeMetadata = options.boolean('includeMetadata') ?? false;
    const pattern = options.choice('exchangePattern', EXCHANGE_PATTERNS) ?? 'InOnly';
    // With a negative delay Camel fires again and again, as fast as the route allows.
    options.ignore('daemon');
    const looping = delay < 0;

    const newExchange = (counter: number): Exchange => {
      const exchange = new Exchange(pattern);
      if (!includeMetadata) return exchange;
      const now = Math.floor(clock.now());
      exchange.properties
        .set('CamelTimerCounter', BigInt(counter))
        .set('CamelTimerName', name)
        .set('CamelTimerPeriod', BigInt(period))
        .set('CamelTimerFiredTime', new Date(now));
      exchange.headers.set('CamelTimerFiredTime', new Date(now));
      exchange.headers.set('CamelMessageTimestamp', BigInt(now));
      return exchange;
    };

    let cancel: (() => void) | undefined;
    let stopped = false;
    return {
      start(route) {
        const schedule = (counter: number, due: number): void => {
          if (!stopped) cancel = clock.after(Math.max(0, due - clock.now()), () => void fire(counter, due));
        };
        const fire = async (counter: number, due: number): Promise<void> => {
          const next = (fixedRate ? due : clock.now()) + (looping ? 0 : period);
          const done = route.run(newExchange(counter));
          if (synchronous || looping) await done;
          if ((looping || period > 0) && counter !== repeatCount) schedule(counter + 1, next);
        };
        schedule(1, clock.now() + Math.max(delay, 0));
        return undefined;
      },
      stop() {
        stopped = true;
        cancel?.();
        return undefined;
      },
    };
  },
};
