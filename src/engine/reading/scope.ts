import type { ExpressionEnvironment } from '../../expressions/expression';
import type { Processor } from '../running/processor';
import type { Resolver } from './resolver';

export type Guard = (step: Processor) => Processor;

/** What the steps of a route take from around them. */
export interface Scope {
  readonly routeId: string;
  readonly resolver: Resolver;
  readonly environment: ExpressionEnvironment;
  /** Puts a step under the route's error handler. */
  readonly guard?: Guard | undefined;
  /** The same, also where `guard` is left out because of a block around the step. */
  readonly routeGuard?: Guard | undefined;
  /** It takes the place of that for a routing slip inside an `onException`. */
  readonly slipGuard?: Guard;
  readonly isInOnException?: boolean;
  /** Runs before each step. */
  readonly intercept?: Processor;
  /** In a Kamelet, where `kamelet:sink` leads. */
  readonly sink?: Processor;
}

/** For what a step sends on its own, such as to each recipient. Inside a `doTry`, the error handler leaves it alone. */
export function guardOutsideTry({ routeGuard }: Pick<Scope, 'routeGuard'>, send: Processor): Processor {
  const guarded = routeGuard?.(send) ?? send;
  return (exchange) => (exchange.isInTry ? send : guarded)(exchange);
}
