import { CamelError } from '../../values/camel-error';
import { convert, toText, tryConvert } from '../../values/convert';
import type { Exchange } from '../running/exchange';
import { invalid } from '../findings';
import { conditionIn, expressionOf, type Pattern } from './pattern';
import { strategyOf } from './strategies';

const CURRENT_GROUP = 'CamelAggregationCompleteCurrentGroup';

interface Group {
  readonly exchange: Exchange;
  readonly size: number;
  readonly cancelTimeout?: () => void;
}

interface State {
  readonly groups: Map<string, Group>;
  readonly closed: Set<string>;
  /** That of the newest engine, so that a time-out from before a reload takes the new steps. */
  complete?: (key: string, cause: string) => Promise<void> | undefined;
}

/** Whether a header or a property asks the aggregator to complete. It is removed. */
function takeFlag({ headers, properties }: Exchange, what: 'AllGroups' | 'AllGroupsInclusive'): boolean {
  const name = `CamelAggregationComplete${what}`;
  const isSet = [headers.get(name), properties.get(name) ?? null].some(
    (value) => tryConvert(value, 'java.lang.Boolean') === true,
  );
  headers.delete(name);
  properties.delete(name);
  return isSet;
}

export const aggregate: Pattern = (step) => {
  const { options, runtime, node, scope } = step;
  const steps = step.steps();
  const [keyOf, sizeOf, timeoutOf] = [
    'correlationExpression',
    'completionSizeExpression',
    'completionTimeoutExpression',
  ].map((name) => expressionOf(step, name));
  const [isComplete, strategy] = [conditionIn(step, 'completionPredicate'), strategyOf(step)];
  const [size = 0, timeout = 0, interval = 0] = [
    options.integer('completionSize'),
    options.duration('completionTimeout'),
    options.duration('completionInterval'),
  ];
  const [isEager, byBatch, byNewGroup, discardsLate, ignoresBadKeys, isParallel] = [
    'eagerCheckCompletion',
    'completionFromBatchConsumer',
    'completionOnNewCorrelationGroup',
    'discardOnCompletionTimeout',
    'ignoreInvalidCorrelationKeys',
    'parallelProcessing',
  ].map((name) => options.boolean(name));
  const completesOnStop =
    ['forceCompletionOnStop', 'completeAllOnStop'].filter((name) => options.boolean(name)).length > 0;
  const closedKeys = options.integer('closeCorrelationKeyOnCompletion');
  options.ignore(
    'executorService',
    'timeoutCheckerExecutorService',
    'completionTimeoutCheckerInterval',
    'optimisticLocking',
    'optimisticLockRetryPolicy',
  );
  if (options.text('aggregationRepository') !== undefined)
    step.note('Signalbox keeps the groups in memory, and not in the repository.');
  if (!keyOf || !strategy)
    throw invalid(`aggregate needs ${keyOf ? 'an aggregationStrategy' : 'a correlationExpression'}.`);
  const isUpToJava = !step.program
    .bean(options.text('aggregationStrategy') ?? '')
    ?.type.startsWith('org.apache.camel.');
  if (![size, timeout, interval, sizeOf, timeoutOf, isComplete, byBatch, byNewGroup].some(Boolean)) {
    if (!isUpToJava) throw invalid('aggregate needs a completion: a size, a time-out, an interval or a predicate.');
    step.note('Only its Java strategy could complete a group, so here none does.');
  }

  const state = step.remembered<State>(() => ({ groups: new Map(), closed: new Set() }));
  const { groups, closed } = state;
  const complete = (key: string, cause: string): Promise<void> | undefined => {
    const group = groups.get(key);
    groups.delete(key);
    group?.cancelTimeout?.();
    if (!group || (discardsLate && cause === 'timeout')) return undefined;
    if (closedKeys !== undefined && closed.add(key).size > (closedKeys || Infinity))
      closed.delete([...closed][0] ?? '');
    strategy.complete?.(group.exchange);
    group.exchange.properties
      .set('CamelAggregatedSize', group.size)
      .set('CamelAggregatedCompletedBy', cause)
      .set('CamelAggregatedCorrelationKey', key);
    return runtime.runCopy(group.exchange, node, scope.routeId, steps);
  };
  const completeAll = (cause: string): void => {
    for (const key of [...groups.keys()]) void complete(key, cause);
  };
  let cancelInterval: (() => void) | undefined;
  const tick = (): void =>
    void (cancelInterval = runtime.clock.after(interval, () => (tick(), completeAll('interval'))));
  runtime.onStart.push(() => {
    state.complete = complete;
    return void (interval > 0 && tick());
  });
  runtime.onDrain.push((isReplaced) => {
    cancelInterval?.();
    if (isReplaced) return;
    if (completesOnStop) completeAll('force');
    if (groups.size > 0)
      runtime.log(
        undefined,
        'WARN',
        scope.routeId,
        `${String(groups.size)} unfinished groups of an aggregator end with the routes.`,
      );
    for (const { cancelTimeout } of groups.values()) cancelTimeout?.();
    groups.clear();
  });

  return (exchange) => {
    // Such a message is a signal, and joins no group.
    if (takeFlag(exchange, 'AllGroups')) return void completeAll('force');
    const key = toText(keyOf(exchange));
    if (!key && ignoresBadKeys) return undefined;
    if (!key)
      throw new CamelError('org.apache.camel.CamelExchangeException', 'The correlation expression gave no key.');
    if (closed.has(key))
      throw new CamelError(
        'org.apache.camel.processor.aggregate.ClosedCorrelationKeyException',
        `The group "${key}" is closed.`,
      );
    const [old, next] = [groups.get(key), exchange.detached()];
    // Only a strategy can set it, since Camel takes it off each message that comes.
    next.properties.delete(CURRENT_GROUP);
    const endsAll = takeFlag(next, 'AllGroupsInclusive') && takeFlag(exchange, 'AllGroupsInclusive');
    if (byNewGroup && !old) completeAll('force');
    const count = (old?.size ?? 0) + 1;
    const numberOf = (expression: typeof sizeOf, of: Exchange): number =>
      Number(convert(expression?.(of) ?? null, 'java.lang.Long'));
    const causeIn = (subject: Exchange): string | undefined => {
      subject.properties.set('CamelAggregatedSize', count);
      if (tryConvert(subject.properties.get(CURRENT_GROUP) ?? null, 'java.lang.Boolean')) return 'strategy';
      if (isComplete?.(subject)) return 'predicate';
      return count >= (numberOf(sizeOf, subject) || size || Infinity) ? 'size' : undefined;
    };
    const eagerCause = isEager ? causeIn(next) : undefined;
    const merged = strategy.aggregate(old?.exchange, next);
    const cause = isEager ? eagerCause : causeIn(merged);
    const wait = numberOf(timeoutOf, isEager ? next : merged) || timeout;
    old?.cancelTimeout?.();
    groups.set(key, {
      exchange: merged,
      size: count,
      cancelTimeout:
        wait > 0 && !cause ? runtime.timeOut(wait, () => void state.complete?.(key, 'timeout')) : undefined,
    });
    if (byBatch && exchange.properties.get('CamelBatchComplete') === true) return void completeAll('consumer');
    const sent = cause === undefined ? undefined : complete(key, cause);
    if (endsAll) completeAll('force');
    return isParallel ? undefined : sent;
  };
};
