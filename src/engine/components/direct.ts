import { CamelError } from '../../values/camel-error';
import { invalid } from '../findings';
import { runThen } from '../processor';
import type { Component } from './component';

const MAX_OPEN_CALLS = 200;

function requireName(path: string): void {
  if (!path) throw invalid('direct needs a name, as in direct:start.');
}

export const direct: Component = {
  exclusive: true,

  producer({ path, options, runtime }) {
    requireName(path);
    const failIfNoConsumers = options.boolean('failIfNoConsumers') ?? true;
    // Camel waits for a consumer to start. Here all routes start together, so none can come later.
    options.boolean('block');
    options.duration('timeout');
    return (exchange) => {
      const route = runtime.directRoutes.get(path);
      if (!route) {
        if (!failIfNoConsumers) return undefined;
        throw new CamelError(
          'org.apache.camel.component.direct.DirectConsumerNotAvailableException',
          `No consumers available on endpoint: direct://${path}. Is the file that holds its route running?`,
        );
      }
      if (exchange.calls >= MAX_OPEN_CALLS) {
        throw new CamelError(
          'java.lang.StackOverflowError',
          `direct:${path} is ${String(MAX_OPEN_CALLS)} calls deep. The routes call each other without end.`,
        );
      }
      exchange.calls++;
      return runThen(route, exchange, () => exchange.calls--);
    };
  },

  consumer({ path, runtime }) {
    requireName(path);
    return {
      start: (route) => void runtime.directRoutes.set(path, route.call),
      // Exchanges in flight may still need the route.
      stop: () => undefined,
    };
  },
};
