import type { Expression, Predicate } from '../../expressions/expression';
import type { RouteExpression, RouteNode } from '../../model/node';
import type { Endpoints } from '../compiling/endpoints';
import type { ExpressionCompiler } from '../languages';
import type { Options } from '../reading/options';
import type { Processor } from '../running/processor';
import type { Program } from '../reading/program';
import type { Enclosure } from '../running/reentries';
import type { Runtime } from '../running/runtime';
import type { Scope } from '../reading/scope';
import type { UnknownCode } from '../stand-ins/unknown-code';

/** What a pattern can ask for while its step is compiled. */
export interface StepContext {
  readonly node: RouteNode;
  readonly scope: Scope;
  /** An option that the pattern leaves unread marks the step as unable to run. */
  readonly options: Options;
  readonly runtime: Runtime;
  readonly program: Program;
  readonly languages: ExpressionCompiler;
  readonly endpoints: Endpoints;
  /** Java in the step's own settings that has no value here. */
  readonly unknown?: UnknownCode | undefined;
  readonly note: (message: string) => void;
  /** For what Camel starts with, but is very likely a mistake. */
  readonly warn: (message: string) => void;
  expression(): Expression;
  predicate(): Predicate;
  /** An option that holds an expression, such as `completionPredicate`. */
  setting(name: string): RouteExpression | undefined;
  /** The step's children but for its clauses, each on its own. `changes` apply to the scope inside. */
  each(changes?: Partial<Scope>): Processor[];
  /** The same, one after another. */
  readonly steps: (changes?: Partial<Scope>) => Processor;
  /** The step's children of one kind. One that cannot run matches everything, and fails. */
  readonly clauses: <T extends Branch>(kind: string, compile: (clause: StepContext) => T) => (T | Branch)[];
  /** State that outlives a reload of the routes. */
  remembered<T>(make: () => T): T;
  /** Says what must enclose the rest of the block, when a message is run again from the middle of it. */
  onReentry(enclose: Enclosure): void;
}

export interface Branch {
  readonly matches: Predicate;
  readonly steps: Processor;
}

/** Compiles one kind of step. */
export type Pattern = (step: StepContext) => Processor;

/** Its steps are not under the route's error handler. */
export const UNGUARDED: Partial<Scope> = { guard: undefined };

export function conditionIn(step: StepContext, name: string): Predicate | undefined {
  const source = step.setting(name);
  return source && step.languages.predicate(source);
}

export function expressionOf(step: StepContext, name: string): Expression | undefined {
  const source = step.setting(name);
  return source && step.languages.expression(source);
}
