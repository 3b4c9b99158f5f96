import { own } from '../../model/node';
import { asGroup, toText } from '../../values/convert';
import { JavaObject, type Value } from '../../values/value';
import { EXCEPTION_CAUGHT, type Exchange, type Message } from '../running/exchange';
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
  aggregate(old, next) {
    const result = old ?? next;
    if (next.failure) Object.assign(result, { failure: next.failure, node: next.node });
    result.properties.set(
      EXCEPTION_CAUGHT,
      next.properties.get(EXCEPTION_CAUGHT) ?? result.properties.get(EXCEPTION_CAUGHT) ?? null,
    );
    return result;
  },
};

const hasEndedBadly = ({ failure, halted, isHandled }: Exchange): boolean =>
  failure !== undefined || isHandled || halted === 'rollback';

export const USE_LATEST: Strategy = {
  aggregate(old, next) {
    if (old?.failure && !next.failure) Object.assign(next, { failure: old.failure, node: old.node });
    return old && hasEndedBadly(old) && !next.failure ? old : next;
  },
};

/** With `shareUnitOfWork`, what goes wrong in a part goes wrong in the whole, even where a handler has handled it. */
export function passOnTrouble(part: Exchange, whole: Exchange): void {
  if (!hasEndedBadly(part)) return;
  if (part.failure) Object.assign(whole, { failure: part.failure, node: part.node });
  for (const name of [EXCEPTION_CAUGHT, 'CamelFailureEndpoint', 'CamelFailureRouteId'])
    whole.properties.set(name, part.properties.get(name) ?? whole.properties.get(name) ?? null);
  if (part.isHandled || part.isUnhandled) {
    whole.isHandled = part.isHandled;
    whole.isUnhandled = part.isUnhandled;
    if (whole.halted === undefined || whole.halted === 'handled') whole.halted = part.isHandled ? 'handled' : undefined;
  }
  whole.isGivenUp = part.isGivenUp;
}

const GROUPED = 'CamelGroupedExchange';

/** Like Camel's, it collects in a property, which becomes the body only when the group is complete. */
const collecting = (
  itemOf: (exchange: Exchange) => Value,
  resultOf: (items: Value[]) => Value = asGroup,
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
  options.ignore('aggregationStrategyMethodAllowNull');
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
