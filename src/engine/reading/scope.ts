import type { ExpressionEnvironment } from '../../expressions/expression';
import type { Processor } from '../running/processor';
import type { Resolver } from './resolver';

/** What the steps of a route take from around them. */
export interface Scope {
  readonly routeId: string;
  readonly resolver: Resolver;
  readonly environment: ExpressionEnvironment;
  /** Puts a step under the route's error handler. */
  readonly guard?: (step: Processor) => Processor;
  /** Runs before each step. */
  readonly intercept?: Processor;
  readonly interceptSend?: (uri: string, send: Processor) => Processor;
  /** In a Kamelet, where `kamelet:sink` leads. */
  readonly sink?: Processor;
}
