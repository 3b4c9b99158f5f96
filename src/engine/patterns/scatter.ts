import { itemsOf } from '../../expressions/simple/items';
import { scan } from '../../expressions/tokenize';
import { CamelError } from '../../values/camel-error';
import type { Value } from '../../values/value';
import { normalized } from '../compiling/endpoints';
import { invalid } from '../findings';
import { guardOutsideTry } from '../reading/scope';
import type { Exchange } from '../running/exchange';
import { NOTHING, pipeline, type Processor } from '../running/processor';
import type { Pattern, StepContext } from './pattern';
import { preparation, producersOf, urisIn } from './sending';
import { GroupedMessage, passOnTrouble, strategyOf, USE_LATEST, USE_ORIGINAL, type Strategy } from './strategies';

// The steps that give copies of an exchange to several takers, and gather what becomes of them.

/** As many as Camel's default thread pool works on at once. */
const POOL_SIZE = 10;

/** Fills in a copy of the exchange, and says who takes it. */
type Task = (part: Exchange, index: number) => Processor;

/** What becomes of the parts of one exchange. */
class Gathering {
  /** The part that ended it early. */
  stopper: Exchange | undefined;
  #result: Exchange | undefined;
  /** Those that wait for an earlier one. */
  readonly #early = new Map<number, Exchange>();
  #next = 0;

  constructor(
    private readonly whole: Exchange,
    private readonly strategy: Strategy,
    private readonly sharesWork: boolean,
  ) {}

  add(part: Exchange, index: number, inAnyOrder: boolean): void {
    if (inAnyOrder) return this.#aggregate(part);
    this.#early.set(index, part);
    for (let next; (next = this.#early.get(this.#next)); this.#early.delete(this.#next++)) this.#aggregate(next);
  }

  /** Makes the whole what the parts have become, and throws their failure. */
  finish(): void {
    const { whole, stopper } = this;
    if (!stopper) for (const [, part] of [...this.#early].sort(([a], [b]) => a - b)) this.#aggregate(part);
    const last = stopper ?? this.#result;
    if (!last) return;
    // Each part has had its turn with the error handler.
    if (last.failure) last.isExhausted = true;
    if (stopper?.failure) {
      whole.isExhausted = true;
      whole.node = stopper.node;
      throw stopper.failure;
    }
    if (!stopper) this.strategy.complete?.(last);
    whole.takeResultOf(last);
  }

  #aggregate(part: Exchange): void {
    const { strategy, whole } = this;
    this.#result = strategy.aggregate(strategy.keepsOriginal ? whole : this.#result, part);
    if (this.sharesWork) passOnTrouble(part, this.#result);
  }
}

function failureOfPart(index: number, cause: CamelError): CamelError {
  return new CamelError(
    'org.apache.camel.CamelExchangeException',
    `Part ${String(index)} failed: ${cause.message}`,
    cause,
  );
}

function scatter(
  step: StepContext,
  byDefault: Strategy,
  prefix: string,
): (exchange: Exchange, count: number, task: Task) => Promise<void> {
  const { options, runtime } = step;
  const strategy = strategyOf(step) ?? byDefault;
  const stopsOnFailure = options.boolean('stopOnException');
  const isStreaming = options.boolean('streaming') ?? false;
  const timeout = options.duration('timeout') ?? 0;
  const sharesWork = options.boolean('shareUnitOfWork') ?? false;
  const isParallel = [options.boolean('parallelProcessing'), options.text('executorService')].some(Boolean);
  const prepare = preparation(step);
  options.ignore('parallelAggregate', 'synchronous');
  if (timeout > 0 && !isParallel) throw invalid('A timeout needs parallelProcessing.');

  return async (exchange, count, task) => {
    if (exchange.isExhausted)
      runtime.doubt(exchange, `A doFinally leads to a ${step.node.kind} after a part has failed.`);
    const gathering = new Gathering(exchange, strategy, sharesWork);
    // The parts are copies of the exchange as it is now, whatever the strategy does to it meanwhile.
    const model = exchange.part();
    let begun = 0;
    let isOver = false;
    const take = async (index: number): Promise<void> => {
      const part = model.part();
      part.properties.set('CamelCorrelationId', exchange.id);
      part.properties.set(`${prefix}Index`, index).set(`${prefix}Complete`, index === count - 1);
      await runtime.runPart(part, pipeline([...prepare, task(part, index)]), sharesWork ? exchange : undefined);
      if (isOver) return;
      isOver = stopsOnFailure === true && (part.failure ?? part.halted) !== undefined;
      if (!isOver) return gathering.add(part, index, isStreaming);
      part.failure &&= failureOfPart(index, part.failure);
      gathering.stopper = part;
    };
    const work = async (): Promise<void> => {
      while (begun < count && !isOver) {
        await take(begun++);
        await runtime.breathe();
      }
    };
    if (isParallel)
      await runtime.within(timeout, Promise.all(Array.from({ length: Math.min(count, POOL_SIZE) }, work)));
    else await work();
    isOver = true;
    gathering.finish();
  };
}

export const split: Pattern = (step) => {
  const steps = guardOutsideTry(step.scope, step.steps());
  const expression = step.expression();
  const delimiter = step.options.text('delimiter') ?? ',';
  const run = scatter(step, USE_ORIGINAL, 'CamelSplit');
  const isStreaming = step.options.boolean('streaming');
  const itemsIn = (value: Value): readonly Value[] => {
    if (delimiter === 'false' || delimiter === 'single' || value instanceof Uint8Array) return [value];
    return typeof value === 'string' && delimiter !== ','
      ? scan(value, delimiter.replace(/\W/g, '\\$&'))
      : itemsOf(value).filter((item) => item !== null);
  };
  step.onReentry((rest) => (exchange) => run(exchange, 1, () => guardOutsideTry(step.scope, rest)));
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
  const giveTo =
    (takers: readonly Processor[]): Processor =>
    (exchange) =>
      run(exchange, takers.length, (_, index) => takers[index] as Processor);
  step.onReentry((rest, index) => giveTo([rest, ...branches.slice(index + 1)]));
  return giveTo(branches);
};

export const recipientList: Pattern = (step) => {
  const [recipients, producerAt, delimiter = ','] = [
    step.expression(),
    producersOf(step),
    step.options.text('delimiter'),
  ];
  const run = scatter(step, USE_LATEST, 'CamelMulticast');
  return (exchange) => {
    const found = urisIn(recipients(exchange), delimiter).map((uri) => ({ uri, send: producerAt(uri) }));
    const valid = found.filter(({ send }) => send !== NOTHING);
    return run(exchange, valid.length, (part, index) => {
      const { uri, send } = valid[index] as (typeof valid)[number];
      part.properties.set('CamelRecipientListEndpoint', normalized(uri));
      return guardOutsideTry(step.scope, send);
    });
  };
};
