import { CamelError } from '../../values/camel-error';
import { markCaught } from '../errors/error-handler';
import { failureOf } from '../running/processor';
import { UNGUARDED, type Pattern } from './pattern';

/** Resilience4j's, with a window that counts calls. */
export const circuitBreaker: Pattern = (step) => {
  const { runtime } = step;
  const steps = step.steps(UNGUARDED);
  const [fallback] = step.clauses('onFallback', (clause) => ({ matches: () => true, steps: clause.steps(UNGUARDED) }));
  const options = step.options.group('resilience4jConfiguration');
  if (step.options.take(['configuration', 'faultToleranceConfiguration']).length > 0)
    step.note("Signalbox reads only resilience4jConfiguration, and otherwise uses Resilience4j's defaults.");
  const threshold = options?.number('failureRateThreshold') ?? 50;
  const [windowSize = 100, minimum = 100, trials = 10] = [
    'slidingWindowSize',
    'minimumNumberOfCalls',
    'permittedNumberOfCallsInHalfOpenState',
  ].map((name) => options?.integer(name));
  const openFor = options?.duration('waitDurationInOpenState') ?? 60_000;
  const [timeout = 1000, timesOut, throwsWhenOpen] = [
    options?.duration('timeoutDuration'),
    options?.boolean('timeoutEnabled'),
    options?.boolean('throwExceptionWhenHalfOpenOrOpenState'),
  ];
  options?.ignore(
    'writableStackTraceEnabled',
    'automaticTransitionFromOpenToHalfOpenEnabled',
    'timeoutExecutorService',
    'timeoutCancelRunningFuture',
    'micrometerEnabled',
  );

  let [state, since, admitted] = ['CLOSED', 0, 0];
  let failures: boolean[] = [];
  const enter = (next: string): void => void ([state, since, admitted, failures] = [next, runtime.clock.now(), 0, []]);
  const record = (hasFailed: boolean): void => {
    failures = [...failures, hasFailed].slice(-windowSize);
    if (state === 'OPEN' || failures.length < Math.min(state === 'CLOSED' ? minimum : trials, windowSize)) return;
    if (failures.filter(Boolean).length * 100 >= threshold * failures.length) enter('OPEN');
    else if (state === 'HALF_OPEN') enter('CLOSED');
  };

  return async (exchange) => {
    if (state === 'OPEN' && runtime.clock.now() >= since + openFor) enter('HALF_OPEN');
    const isRejected = state === 'OPEN' || (state === 'HALF_OPEN' && admitted++ >= trials);
    let failure: CamelError | undefined = new CamelError(
      'io.github.resilience4j.circuitbreaker.CallNotPermittedException',
      'The circuit breaker is open.',
    );
    if (!isRejected) {
      const part = exchange.part();
      const work = failureOf(steps, part);
      failure = (await runtime.within(timesOut ? timeout : 0, work))
        ? await work
        : new CamelError('java.util.concurrent.TimeoutException', `The steps took over ${String(timeout)} ms.`);
      record(failure !== undefined);
      if (!failure) exchange.takeResultOf(part);
    }
    exchange.properties
      .set('CamelCircuitBreakerSuccessfulExecution', !failure)
      .set('CamelCircuitBreakerResponseFromFallback', failure !== undefined && fallback !== undefined);
    if (failure) exchange.properties.set('CamelCircuitBreakerResponseShortCircuited', true);
    if (failure && fallback) {
      if (!isRejected) markCaught(exchange, failure);
      await fallback.steps(exchange);
    } else if (failure && (!isRejected || throwsWhenOpen)) {
      const isChecked =
        runtime.distanceTo('RuntimeException', failure) < 0 && !failure.javaType.endsWith('.TimeoutException');
      throw isChecked
        ? new CamelError('org.apache.camel.RuntimeCamelException', `${failure.javaType}: ${failure.message}`, failure)
        : failure;
    }
  };
};
