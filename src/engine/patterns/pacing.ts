import { CamelError } from '../../values/camel-error';
import { convert, toText } from '../../values/convert';
import type { Exchange } from '../running/exchange';
import type { Runtime } from '../running/runtime';
import { expressionOf, type Pattern } from './pattern';

// The steps that make an exchange wait.

/** Lets so many in at once, first come first served. */
class Gate {
  #inside = 0;
  readonly #waiting: (() => void)[] = [];

  constructor(private readonly runtime: Runtime) {}

  isFull(limit: number): boolean {
    return this.#inside >= limit;
  }

  get isIdle(): boolean {
    return this.#inside === 0;
  }

  async enter(limit: number): Promise<void> {
    if (!this.isFull(limit)) return void this.#inside++;
    await this.runtime.wait<undefined>((resolve) => (this.#waiting.push(() => resolve(undefined)), () => undefined));
  }

  leave(): undefined {
    const next = this.#waiting.shift();
    if (next) next();
    else this.#inside--;
    return undefined;
  }
}

export const delay: Pattern = (step) => {
  const time = step.expression();
  step.options.ignore('asyncDelayed', 'callerRunsWhenRejected', 'executorService');
  return (exchange) => {
    const milliseconds = Number(convert(time(exchange), 'java.lang.Long'));
    return milliseconds > 0 ? step.runtime.sleep(milliseconds) : undefined;
  };
};

export const throttle: Pattern = (step) => {
  const { options, runtime } = step;
  const [limitOf, keyOf] = [step.expression(), expressionOf(step, 'correlationExpression')];
  const [period = 1000, rejects] = [options.duration('timePeriodMillis'), options.boolean('rejectExecution')];
  const isConcurrent = options.choice('mode', ['TotalRequests', 'ConcurrentRequests']) === 'ConcurrentRequests';
  options.ignore('asyncDelayed', 'callerRunsWhenRejected', 'executorService');
  const gates = new Map<string | null, Gate>();
  return async (exchange: Exchange): Promise<void> => {
    const [key, limit] = [toText(keyOf?.(exchange) ?? null), Number(convert(limitOf(exchange), 'java.lang.Integer'))];
    const gate = gates.get(key) ?? new Gate(runtime);
    gates.set(key, gate);
    if (rejects && gate.isFull(limit))
      throw new CamelError(
        'org.apache.camel.processor.ThrottlerRejectedExecutionException',
        `The limit of ${String(limit)} is used up.`,
      );
    await gate.enter(limit);
    const leave = (): undefined => void (gate.leave(), gate.isIdle && gates.delete(key));
    if (isConcurrent) exchange.onCompletion(leave);
    else void runtime.sleep(period).then(leave, () => undefined);
  };
};

export const threads: Pattern = (step) => {
  const { options } = step;
  const [size = 10, gate] = [options.integer('poolSize'), new Gate(step.runtime)];
  options.ignore(
    'maxPoolSize',
    'maxQueueSize',
    'keepAliveTime',
    'timeUnit',
    'threadName',
    'rejectedPolicy',
    'callerRunsWhenRejected',
    'allowCoreThreadTimeOut',
    'executorService',
  );
  // An exchange that passes again, in a loop, must not wait for itself.
  const inside = new WeakSet<Exchange>();
  return async (exchange: Exchange): Promise<void> => {
    if (inside.has(exchange)) return;
    await gate.enter(size);
    inside.add(exchange);
    exchange.onCompletion(() => gate.leave());
  };
};

export const sample: Pattern = (step) => {
  const { options, runtime } = step;
  const [frequency, period = 1000] = [options.integer('messageFrequency'), options.duration('samplePeriod')];
  let [count, last] = [0, -Infinity];
  return (exchange) => {
    const now = runtime.clock.now();
    if (frequency ? ++count % frequency === 0 : now >= last + period) last = now;
    else exchange.halted = 'stop';
    return undefined;
  };
};
