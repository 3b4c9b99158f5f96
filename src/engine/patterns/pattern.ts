import type { Expression, Predicate } from '../../expressions/expression';
import type { RouteNode } from '../../model/node';
import type { Options } from '../options';
import type { Processor } from '../processor';
import type { Runtime } from '../runtime';

/** What a pattern can ask for while its step is compiled. */
export interface StepContext {
  readonly node: RouteNode;
  readonly routeId: string;
  /** An option that the pattern leaves unread marks the step as unable to run. */
  readonly options: Options;
  readonly runtime: Runtime;
  expression(): Expression;
  predicate(): Predicate;
  simple(text: string): Expression;
  /** The step's own `uri`, as a processor that sends to it. */
  producer(): Processor;
  /** The step's children, one after another. */
  steps(): Processor;
  /** The step's children of one kind, each compiled as a condition with its steps. */
  branches(kind: string): Branch[];
}

export interface Branch {
  readonly matches: Predicate;
  readonly steps: Processor;
}

/** Compiles one kind of step. */
export type Pattern = (step: StepContext) => Processor;
