import { CamelError } from '../../values/camel-error';
import type { Exchange, ExchangePattern } from './exchange';

/** Fails by throwing. Returns a promise only where it has to wait, so that most steps cost a plain call. */
export type Processor = (exchange: Exchange) => Promise<void> | undefined;

export const NOTHING: Processor = () => undefined;

export const stoppedError = (): CamelError =>
  new CamelError(
    'java.util.concurrent.RejectedExecutionException',
    'The routes were stopped before the reply came, or the wait was over.',
  );

/** As in Camel, only `stop` keeps a block's first step from running. That shows in a `doFinally`. */
const goesOn = ({ halted }: Exchange, at: number): boolean => halted === undefined || (at === 0 && halted !== 'stop');

export function pipeline(steps: readonly Processor[]): Processor {
  const runFrom = (exchange: Exchange, first: number): Promise<void> | undefined => {
    for (let at = first; at < steps.length && goesOn(exchange, at); at++) {
      const waiting = (steps[at] as Processor)(exchange);
      if (waiting) return at === steps.length - 1 ? waiting : waiting.then(() => runFrom(exchange, at + 1));
    }
    return undefined;
  };
  return (exchange) => runFrom(exchange, 0);
}

/** `try`/`catch` around a processor that may or may not wait. */
export function runCatching(
  processor: Processor,
  exchange: Exchange,
  recover: (failure: CamelError) => Promise<void> | undefined,
): Promise<void> | undefined {
  let waiting;
  try {
    waiting = processor(exchange);
  } catch (error) {
    return recover(asCamelError(error));
  }
  return waiting?.catch((error: unknown) => recover(asCamelError(error)));
}

/** `try`/`finally` around a processor that may or may not wait. `after` is given the failure, if there was one. */
export function runThen(
  processor: Processor,
  exchange: Exchange,
  after: (failure?: CamelError) => void,
): Promise<void> | undefined {
  let waiting;
  try {
    waiting = processor(exchange);
  } catch (error) {
    rethrow(error, after);
  }
  if (waiting)
    return waiting.then(
      () => after(),
      (error: unknown) => rethrow(error, after),
    );
  after();
  return undefined;
}

function rethrow(error: unknown, after: (failure: CamelError) => void): never {
  const failure = asCamelError(error);
  after(failure);
  throw failure;
}

/** Resolves to the failure, where there was one. */
export async function failureOf(processor: Processor, exchange: Exchange): Promise<CamelError | undefined> {
  try {
    await processor(exchange);
    return undefined;
  } catch (error) {
    return asCamelError(error);
  }
}

export function asCamelError(error: unknown): CamelError {
  if (error instanceof CamelError) return error;
  return new CamelError(
    'org.apache.camel.RuntimeCamelException',
    error instanceof Error ? error.message : String(error),
  );
}

/** Sends with another pattern than the exchange's own, which it has again afterwards. */
export function withPattern(pattern: ExchangePattern | undefined, send: Processor): Processor {
  if (!pattern) return send;
  return (exchange) => {
    const before = exchange.pattern;
    exchange.pattern = pattern;
    return runThen(send, exchange, () => (exchange.pattern = before));
  };
}

/** Runs steps of another route than the one that the exchange is in. */
export const inRoute =
  (routeId: string, steps: Processor): Processor =>
  (exchange) => {
    const caller = exchange.routeId;
    exchange.routeId = routeId;
    exchange.fromRouteId ??= routeId;
    return runThen(steps, exchange, () => (exchange.routeId = caller));
  };
