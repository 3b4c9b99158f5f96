import { own } from '../../model/node';
import { toText } from '../../values/convert';
import { JavaObject, type Value } from '../../values/value';
import type { Exchange, Message } from '../running/exchange';
import { beanKey } from '../stand-ins/stand-ins';
import type { StepContext } from './pattern';

/** Camel's AggregationStrategy. */
export interface Strategy {
  aggregate(old: Exchange | undefined, next: Exchange): Exchange;
  complete?(exchange: Exchange): void;
  /** The exchange that began it all stays as it is, but for a failure. */
  readonly keepsOriginal?: true;
}

/** An exchange or a message in a list of them. A splitter takes a message out again. */
export class GroupedMessage extends JavaObject {
  constructor(
    readonly javaType: string,
    readonly message: Message,
  ) {
    super();
  }

  toString(): string {
    return `${this.javaType.replace(/.*\.(Default)?/, '')}[${toText(this.message.body) ?? ''}]`;
  }
}

export const USE_ORIGINAL: Strategy = {
  keepsOriginal: true,
  aggregate: (old, next) => (old?.failure || (old && !next.failure) ? old : next),
};

export const USE_LATEST: Strategy = {
  aggregate(old, next) {
    if (old?.failure && !next.failure) Object.assign(next, { failure: old.failure, node: old.node });
    return next;
  },
};

const GROUPED = 'CamelGroupedExchange';

/** Like Camel's, it collects in a property, which becomes the body only when the group is complete. */
const collecting = (
  itemOf: (exchange: Exchange) => Value,
  resultOf: (items: Value[]) => Value = (items) => items,
): Strategy => ({
  aggregate(old, next) {
    const [item, result] = [itemOf(next), old ?? next];
    const items = (old?.properties.get(GROUPED) ?? []) as Value[];
    if (item !== null) items.push(item);
    result.properties.set(GROUPED, items);
    return result;
  },
  complete(exchange) {
    exchange.body = resultOf((exchange.properties.get(GROUPED) ?? []) as Value[]);
    exchange.properties.delete(GROUPED);
  },
});

/** One of Camel's own, or else a stand-in, whose script has the body so far as `oldBody`. */
export function strategyOf({ node, options, program, languages }: StepContext): Strategy | undefined {
  const reference = options.text('aggregationStrategy');
  const method = options.text('aggregationStrategyMethodName');
  options.take(['aggregationStrategyMethodAllowNull']);
  if (reference === undefined) return undefined;
  const bean = program.bean(reference);
  const type = bean?.type ?? own(node.beanTypes ?? {}, reference) ?? '';
  switch (/^org\.apache\.camel\.processor\.aggregate\.(\w+)AggregationStrategy$/.exec(type)?.[1]) {
    case 'UseLatest':
      return USE_LATEST;
    case 'UseOriginal':
      return USE_ORIGINAL;
    case 'GroupedBody':
      return collecting(({ body }) => body);
    case 'GroupedExchange':
      return collecting(({ message }) => new GroupedMessage('org.apache.camel.support.DefaultExchange', message));
    case 'GroupedMessage':
      return collecting(({ message }) => new GroupedMessage('org.apache.camel.support.DefaultMessage', message));
    case 'String':
      return collecting(
        ({ body }) => toText(body),
        (texts) => texts.map(toText).join(bean?.properties.get('delimiter') ?? ''),
      );
  }
  const standIn = languages.standIns.value(
    beanKey(reference, method),
    'Signalbox cannot run an aggregation strategy that is written in Java.',
  );
  return {
    aggregate(old, next) {
      const body = standIn(next, { oldBody: old?.body ?? null });
      (old ?? next).body = body === undefined ? next.body : body;
      return old ?? next;
    },
  };
}
