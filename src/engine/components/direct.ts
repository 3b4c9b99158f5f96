import { CamelError } from '../../values/camel-error';
import { invalid } from '../findings';
import type { Exchange } from '../running/exchange';
import type { Options } from '../reading/options';
import { runThen, type Processor } from '../running/processor';
import type { Component } from './component';

const MAX_OPEN_CALLS = 200;

function requireName(path: string): void {
  if (!path) throw invalid('direct needs a name, as in direct:start.');
}

/** Gives whether a send fails where no route consumes. A consumer takes these options too, and has no use for them. */
function readWaiting(options: Options): boolean {
  // Camel waits for a consumer to start. Here all routes start together, so none can come later.
  options.boolean('block');
  options.duration('timeout');
  options.ignore('synchronous');
  return options.boolean('failIfNoConsumers') ?? true;
}

/** Runs a route in its caller's exchange. */
export function callRoute(route: Processor, exchange: Exchange, name: string): Promise<void> | undefined {
  if (exchange.calls >= MAX_OPEN_CALLS)
    throw new CamelError(
      'java.lang.StackOverflowError',
      `${name} is ${String(MAX_OPEN_CALLS)} calls deep. The routes call each other without end.`,
    );
  exchange.calls++;
  // A worker's stack is too small for all of those calls, so now and then it is unwound.
  const call: Processor = exchange.calls % 16 === 0 ? () => Promise.resolve().then(() => route(exchange)) : route;
  return runThen(call, exchange, () => exchange.calls--);
}

export const direct: Component = {
  exclusive: () => true,

  producer({ path, options, runtime }) {
    requireName(path);
    const failIfNoConsumers = readWaiting(options);
    const name = `direct:${path}`;
    return (exchange) => {
      const route = runtime.callable.get(name);
      if (!route) {
        if (!failIfNoConsumers) return undefined;
        throw new CamelError(
          'org.apache.camel.component.direct.DirectConsumerNotAvailableException',
          `No consumers available on endpoint: direct://${path}. Is the file that holds its route running?`,
        );
      }
      return callRoute(route, exchange, name);
    };
  },

  consumer({ path, options, runtime }) {
    requireName(path);
    readWaiting(options);
    return {
      start: (route) => void runtime.callable.set(`direct:${path}`, route.call),
      // Exchanges in flight may still need the route.
      stop: () => undefined,
    };
  },
};
