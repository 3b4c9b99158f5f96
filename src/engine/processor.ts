import { CamelError } from '../values/camel-error';
import type { Exchange } from './exchange';

/** Fails by throwing. Returns a promise only where it has to wait, so that most steps cost a plain call. */
export type Processor = (exchange: Exchange) => Promise<void> | undefined;

export function pipeline(steps: readonly Processor[]): Processor {
  const runFrom = (exchange: Exchange, first: number): Promise<void> | undefined => {
    for (let at = first; at < steps.length; at++) {
      const waiting = steps[at]?.(exchange);
      if (waiting) return waiting.then(() => runFrom(exchange, at + 1));
    }
    return undefined;
  };
  return (exchange) => runFrom(exchange, 0);
}

/** `try`/`finally` around a processor that may or may not wait. `after` is given the failure, if there was one. */
export function runThen(
  processor: Processor,
  exchange: Exchange,
  after: (failure?: CamelError) => void,
): Promise<void> | undefined {
  const fail = (error: unknown): never => {
    const failure = asCamelError(error);
    after(failure);
    throw failure;
  };
  let waiting;
  try {
    waiting = processor(exchange);
  } catch (error) {
    fail(error);
  }
  if (waiting)
    return waiting.then(() => {
      after();
    }, fail);
  after();
  return undefined;
}

export function asCamelError(error: unknown): CamelError {
  if (error instanceof CamelError) return error;
  return new CamelError(
    'org.apache.camel.RuntimeCamelException',
    error instanceof Error ? error.message : String(error),
  );
}
