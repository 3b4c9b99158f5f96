import { expressionIn } from '../../catalog/canonical/settings';
import { groupOf } from '../../model/node';
import { toText } from '../../values/convert';
import type { Exchange } from '../running/exchange';
import { invalid } from '../findings';
import type { Options } from '../reading/options';
import { type Processor } from '../running/processor';
import { beanKey } from '../stand-ins/stand-ins';
import { UNGUARDED, type Pattern, type StepContext } from './pattern';

function failover(step: StepContext, options: Options): Processor {
  const targets = step.each(
    options.boolean('inheritErrorHandler') === false || step.options.boolean('inheritErrorHandler') === false
      ? UNGUARDED
      : undefined,
  );
  const [types, isRoundRobin, isSticky] = [
    options.texts('exception'),
    options.boolean('roundRobin'),
    options.boolean('sticky'),
  ];
  const attempts = options.integer('maximumFailoverAttempts') ?? -1;
  let [turn, lastGood] = [-1, 0];
  return async (exchange) => {
    let index = isSticky ? lastGood : isRoundRobin ? (turn = (turn + 1) % targets.length) : 0;
    for (let attempt = 0; ; attempt++) {
      const part = exchange.part();
      await step.runtime.runPart(part, targets[index] as Processor, exchange);
      const { failure } = part;
      if (!failure) lastGood = index;
      const failsOver =
        failure &&
        (types.length === 0 ||
          failure.chain.some((error) => types.some((type) => step.runtime.distanceTo(type, error) >= 0)));
      if (!failsOver || attempt === attempts || (++index >= targets.length && !isRoundRobin))
        return exchange.takeResultOf(part);
      index %= targets.length;
      if (isRoundRobin) turn = index;
      await step.runtime.breathe();
    }
  };
}

/** Gives the index of the step whose turn it is. */
function chooser(step: StepContext, kind: string, options: Options, count: number): (exchange: Exchange) => number {
  let turn = -1;
  const next = (): number => (turn = (turn + 1) % count);
  if (kind === 'random') return () => Math.floor(Math.random() * count);
  if (kind === 'custom') {
    const standIn = step.languages.standIns.value(
      beanKey(options.required('ref')),
      'Signalbox cannot run a Java load balancer. Its stand-in gives the number of a step, from 0.',
    );
    return (exchange) => (Number(toText(standIn(exchange) ?? 0)) || 0) % count;
  }
  if (kind === 'sticky') {
    options.take(['correlationExpression']);
    const source = expressionIn(
      groupOf(groupOf(step.node.properties, 'stickyLoadBalancer'), 'correlationExpression') ?? {},
    );
    if (!source) throw invalid('A sticky load balancer needs a correlationExpression.');
    const [keyOf, chosen] = [step.languages.expression(source), new Map<string | null, number>()];
    return (exchange) => {
      const key = toText(keyOf(exchange));
      if (!chosen.has(key)) chosen.set(key, next());
      return chosen.get(key) ?? 0;
    };
  }
  if (kind !== 'weighted') return next;
  const weights = options
    .required('distributionRatio')
    .split(options.text('distributionRatioDelimiter') ?? ',')
    .map(Number);
  if (weights.length !== count || !weights.every((weight) => weight >= 0) || !weights.some(Boolean))
    throw invalid('distributionRatio needs one number for each step.');
  const isRoundRobin = options.boolean('roundRobin');
  let left: number[] = [];
  return () => {
    if (!left.some((weight) => weight > 0)) [left, turn] = [[...weights], -1];
    let index;
    do index = isRoundRobin ? next() : Math.floor(Math.random() * count);
    while (!((left[index] ?? 0) > 0));
    left[index] = (left[index] ?? 0) - 1;
    return index;
  };
}

export const loadBalance: Pattern = (step) => {
  const name = step.options.names.find((candidate) => candidate.endsWith('LoadBalancer'));
  const options = name === undefined ? undefined : step.options.group(name);
  if (name === undefined || !options) throw invalid('loadBalance needs a kind, such as roundRobinLoadBalancer.');
  if (step.node.children.length === 0) throw invalid('loadBalance needs steps to choose from.');
  const kind = name.replace('LoadBalancer', '');
  if (kind === 'failover') return failover(step, options);
  const targets = step.each();
  if (kind === 'topic')
    return async (exchange) => {
      for (const target of targets) {
        const part = exchange.part();
        await step.runtime.runPart(part, target, exchange);
        if (part.failure) throw part.failure;
      }
    };
  const choose = chooser(step, kind, options, targets.length);
  return (exchange) => targets[choose(exchange)]?.(exchange);
};
