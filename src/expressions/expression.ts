import type { CamelError } from '../values/camel-error';
import type { HeaderMap } from '../values/header-map';
import type { Value } from '../values/value';

/** What an expression can read of an exchange. */
export interface ExchangeView {
  readonly id: string;
  readonly messageId: string;
  readonly pattern: 'InOnly' | 'InOut';
  readonly body: Value;
  readonly headers: HeaderMap;
  readonly properties: ReadonlyMap<string, Value>;
  readonly variables: ReadonlyMap<string, Value>;
  readonly exception: CamelError | undefined;
  readonly original?: { readonly body: Value } | undefined;
  /** The route that the exchange is in now. */
  readonly routeId: string | undefined;
  /** The route that created the exchange. */
  readonly fromRouteId: string | undefined;
  readonly fromEndpoint?: string | undefined;
  readonly failure?: CamelError | undefined;
  readonly transaction?: object | undefined;
  readonly halted?: string | undefined;
}

/** What an expression can read of the world. Injected, so that tests control time and chance. */
export interface ExpressionEnvironment {
  now(): number;
  /** In [0, 1). */
  random(): number;
  /** A key of `application.properties`. */
  property(key: string): string | undefined;
  /** An environment variable. The page has none. */
  environmentVariable(name: string): string | undefined;
  /** The exchange's own, or with `global:` or `route:` before its name, a shared one. */
  variable(exchange: ExchangeView, name: string): Value;
  /** Compiles text of another language that reads `input`. */
  language(name: string, text: string, input: Expression): Expression | undefined;
}

export type Expression = (exchange: ExchangeView) => Value;
export type Predicate = (exchange: ExchangeView) => boolean;

/** Thrown while compiling: `invalid` is text that Camel refuses too, `unsupported` is Camel's but cannot run here. */
export class ExpressionError extends Error {
  constructor(
    readonly reason: 'invalid' | 'unsupported',
    message: string,
    readonly offset: number,
    /** The property that has no value, where that is the fault. */
    readonly missing?: string,
  ) {
    super(message);
  }
}
