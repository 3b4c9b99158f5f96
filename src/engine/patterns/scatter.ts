import { itemsOf } from '../../expressions/simple/items';
import { CamelError } from '../../values/camel-error';
import type { Value } from '../../values/value';
import type { Exchange } from '../running/exchange';
import { normalized } from '../compiling/endpoints';
import { pipeline, type Processor } from '../running/processor';
import type { Pattern, StepContext } from './pattern';
import { preparation, producersOf, urisIn } from './sending';
import { GroupedMessage, strategyOf, USE_LATEST, USE_ORIGINAL, type Strategy } from './strategies';

// The steps that give copies of an exchange to several takers, and gather what becomes of them.

/** As many as Camel's default thread pool works on at once. */
const POOL_SIZE = 10;

/** Fills in a copy of the exchange, and says who takes it. */
type Task = (part: Exchange, index: number) => Processor;

function scatter(
  step: StepContext,
  byDefault: Strategy,
  prefix: string,
): (exchange: Exchange, count: number, task: Task) => Promise<void> {
  const { options, runtime } = step;
  const strategy = strategyOf(step) ?? byDefault;
  const [stopsOnFailure, isStreaming, timeout = 0] = [
    options.boolean('stopOnException'),
    options.boolean('streaming'),
    options.duration('timeout'),
  ];
  const isParallel = [options.boolean('parallelProcessing'), options.text('executorService')].some(Boolean);
  options.ignore('parallelAggregate', 'synchronous');
  if (options.boolean('shareUnitOfWork'))
    step.note('shareUnitOfWork is not run: each part meets the error handler on its own.');
  const prepare = preparation(step);

  return async (exchange, count, task) => {
    const done = new Map<number, Exchange>();
    let result: Exchange | undefined;
    let [begun, gathered, isOver] = [0, 0, false];
    const gather = (index: number): void => {
      const part = done.get(index);
      if (part) result = strategy.aggregate(result, part);
      done.delete(index);
    };
    let stopper: Exchange | undefined;
    const work = async (): Promise<void> => {
      while (begun < count && !isOver) {
        const [index, part] = [begun++, exchange.part()];
        part.properties.set(`${prefix}Index`, index).set(`${prefix}Complete`, index === count - 1);
        await runtime.runPart(part, pipeline([...prepare, task(part, index)]));
        if (isOver as boolean) return;
        if (stopsOnFailure && (part.failure ?? part.halted === 'handled')) {
          if (part.failure)
            part.failure = new CamelError(
              'org.apache.camel.CamelExchangeException',
              `Part ${String(index)} failed: ${part.failure.message}`,
              part.failure,
            );
          [stopper, isOver] = [part, true];
          return;
        }
        done.set(index, part);
        if (isStreaming) gather(index);
        while (done.has(gathered)) gather(gathered++);
        await runtime.breathe();
      }
    };
    await (isParallel
      ? runtime.within(timeout, Promise.all(Array.from({ length: Math.min(count, POOL_SIZE) }, work)))
      : work());
    isOver = true;
    if (!stopper) for (const index of [...done.keys()].sort((a, b) => a - b)) gather(index);
    const last = stopper ?? result;
    if (!last || (strategy.keepsOriginal && !stopper && !last.failure)) return;
    if (stopper ? last.failure : strategy.keepsOriginal) last.message = exchange.message;
    if (!stopper) strategy.complete?.(last);
    // Each part has had its turn with the error handler.
    if (step.scope.guard) last.exhausted = last.failure;
    exchange.takeResultOf(last);
  };
}

export const split: Pattern = (step) => {
  const steps = step.steps();
  const [expression, delimiter = ','] = [step.expression(), step.options.text('delimiter')];
  const run = scatter(step, USE_ORIGINAL, 'CamelSplit');
  const isStreaming = step.options.boolean('streaming');
  const itemsIn = (value: Value): readonly Value[] => {
    if (delimiter === 'false' || delimiter === 'single' || value instanceof Uint8Array) return [value];
    return typeof value === 'string' && delimiter !== ','
      ? value.split(delimiter).filter((item, at, all) => item !== '' || (at > 0 && at < all.length - 1))
      : itemsOf(value);
  };
  return (exchange) => {
    const items = itemsIn(expression(exchange));
    return run(exchange, items.length, (part, index) => {
      const item = items[index] ?? null;
      if (item instanceof GroupedMessage && item.javaType.endsWith('Message')) part.message = item.message;
      else part.body = item;
      part.properties.set('CamelSplitSize', isStreaming && index < items.length - 1 ? null : items.length);
      return steps;
    });
  };
};

export const multicast: Pattern = (step) => {
  const branches = step.each();
  const run = scatter(step, USE_LATEST, 'CamelMulticast');
  return (exchange) => run(exchange, branches.length, (_, index) => branches[index] as Processor);
};

export const recipientList: Pattern = (step) => {
  const [recipients, producerAt, delimiter = ','] = [
    step.expression(),
    producersOf(step),
    step.options.text('delimiter'),
  ];
  const run = scatter(step, USE_LATEST, 'CamelMulticast');
  return (exchange) => {
    const uris = urisIn(recipients(exchange), delimiter);
    const producers = uris.map(producerAt);
    return run(exchange, uris.length, (part, index) => {
      const send = producers[index] as Processor;
      part.properties.set('CamelRecipientListEndpoint', normalized(uris[index] ?? ''));
      return step.scope.guard?.(send) ?? send;
    });
  };
};
