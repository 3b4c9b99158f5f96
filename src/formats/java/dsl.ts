import { own } from '../../model/node';
import table from './dsl.json';

// What each method of Camel's Java DSL does to the model. interop/java-dsl.test.ts makes dsl.json by calling them.
// A row is `name(Types) [+kind] [>returns] [!] path=value...`, where `!` is deprecated and `§0` the first argument.

export interface Method {
  readonly name: string;
  /** Simple names, but an enum's is qualified. The last may end in `...`. */
  readonly parameters: readonly string[];
  /** The step that it adds. */
  readonly kind: string | undefined;
  /** `own` is the new step, and nothing the definition that it was called on. A clause waits for an expression. */
  readonly returns: 'own' | 'own-clause' | 'clause' | 'lambda' | undefined;
  readonly deprecated: boolean;
  /** Values by their dotted paths. An expression of the step's own is `expression`. */
  readonly effects: readonly (readonly [path: string, value: string])[];
}

function methodIn(row: string): Method {
  const [signature = '', ...rest] = row.split(' ');
  const [name = '', ...parameters] = signature.split(/[(),]/).filter(Boolean);
  const marked = (mark: string): string | undefined => rest.find((word) => word.startsWith(mark))?.slice(1);
  return {
    name,
    parameters,
    kind: marked('+'),
    returns: marked('>') as Method['returns'],
    deprecated: rest.includes('!'),
    effects: rest.filter((word) => word.includes('=')).map((word) => word.split(/=(.*)/, 2) as [string, string]),
  };
}

const parsed = new Map<string, Method[]>();

/** The receiver is a kind of node, a builder such as `dataFormat.csv`, or empty for the methods that add steps. */
export function methodsOf(receiver: string): Method[] {
  let methods = parsed.get(receiver);
  if (!methods) parsed.set(receiver, (methods = (own<string[]>(table.methods, receiver) ?? []).map(methodIn)));
  return methods;
}

/** The element that each builder makes, such as `method` for `expression.bean`. */
export const BUILDERS: Readonly<Record<string, string>> = table.builders;

/** `Exchange.FILE_NAME` and the like. */
export const CONSTANTS: Readonly<Record<string, string>> = table.constants;

export const isExpressionType = (type: string): boolean => /^(Expression|Predicate|ExpressionDefinition)$/.test(type);
export const isEnumType = (type: string): boolean => type.startsWith('org.');

/** Settings that have a chain of their own, with the method that closes it. */
export const SUB_CHAINS: Readonly<Record<string, { readonly receiver: string; readonly close: string }>> = {
  param: { receiver: 'param', close: 'endParam' },
  responseMessage: { receiver: 'responseMessage', close: 'endResponseMessage' },
  header: { receiver: 'responseHeader', close: 'endHeader' },
  resilience4jConfiguration: { receiver: 'resilience4jConfiguration', close: 'end' },
  faultToleranceConfiguration: { receiver: 'faultToleranceConfiguration', close: 'end' },
};
