/** A piece of the source, with its place in the whole expression for errors. */
export interface Span {
  readonly text: string;
  readonly offset: number;
}

export type Term =
  | { readonly type: 'text'; readonly text: string }
  /** A number, `true`, `false` or `null`, with no quotes. */
  | { readonly type: 'literal'; readonly text: string }
  | { readonly type: 'template'; readonly parts: readonly Term[] }
  /** `${name(arguments)}` or `${name:argument}`. The function decides how its arguments are read. */
  | {
      readonly type: 'call';
      readonly name: Span;
      readonly args: readonly Span[];
      readonly accessors: readonly Accessor[];
    }
  /** `${header.name}` and its kin. */
  | {
      readonly type: 'lookup';
      readonly scope: Scope;
      readonly whole: Term | undefined;
      readonly key: Term;
      readonly accessors: readonly Accessor[];
    }
  | { readonly type: 'step'; readonly by: 1n | -1n; readonly operand: Term }
  | { readonly type: 'elvis'; readonly value: Term; readonly fallback: Term }
  | { readonly type: 'ternary'; readonly condition: Condition; readonly then: Term; readonly otherwise: Term };

export type Scope = 'header' | 'exchangeProperty' | 'variable';

export type Accessor = { readonly nullSafe: boolean } & (
  | { readonly type: 'index'; readonly key: Term }
  | { readonly type: 'method'; readonly name: Span; readonly args: readonly Term[] }
);

export type Condition =
  | { readonly type: 'value'; readonly term: Term }
  | { readonly type: 'binary'; readonly operator: Span; readonly left: Term; readonly right: Term }
  | { readonly type: 'logical'; readonly operator: '&&' | '||'; readonly left: Condition; readonly right: Condition };
