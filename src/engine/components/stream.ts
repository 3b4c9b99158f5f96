import { toText } from '../../values/convert';
import { unsupported } from '../findings';
import type { Component } from './component';

/** What Camel would print on the console goes to the log. */
export const stream: Component = {
  consumer() {
    throw unsupported('a route that reads a stream');
  },
  covers: (path) => path === 'out' || path === 'err',
  producer({ address, runtime }) {
    return (exchange) => {
      const text = toText(exchange.body) ?? undefined;
      if (text !== undefined) runtime.log(exchange, 'INFO', address, text);
      return undefined;
    };
  },
};
