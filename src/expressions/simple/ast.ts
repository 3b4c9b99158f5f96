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
  /** The function decides how the text in its brackets, or after its colon, is read. */
  | {
      readonly type: 'call';
      readonly name: Span;
      readonly form: Form;
      readonly inside: Span;
      readonly accessors: readonly Accessor[];
    }
  /** `${header.name}` and its kin. */
  | {
      readonly type: 'lookup';
      readonly scope: Scope;
      readonly key: Term;
      /** The `.b` of `${header.a.b}`: the header "a.b" if there is one, and otherwise `b` of the header "a". */
      readonly dotted?: string;
      readonly accessors: readonly Accessor[];
    }
  | { readonly type: 'step'; readonly by: 1n | -1n; readonly operand: Term }
  /** `a ~> b`: each link gets the value before it as its body. */
  | { readonly type: 'chain'; readonly nullSafe: boolean; readonly links: readonly Term[] }
  | { readonly type: 'elvis'; readonly value: Term; readonly fallback: Term }
  | { readonly type: 'ternary'; readonly condition: Term; readonly then: Term; readonly otherwise: Term }
  | { readonly type: 'binary'; readonly operator: Span; readonly left: Term; readonly right: Term }
  | { readonly type: 'logical'; readonly operator: '&&' | '||'; readonly left: Term; readonly right: Term };

/** `${name}`, `${name(arguments)}` or `${name:argument}`. */
export type Form = '' | '()' | ':';

export type Scope = 'header' | 'exchangeProperty' | 'variable';

export type Accessor = { readonly nullSafe: boolean } & (
  | { readonly type: 'index'; readonly key: Term }
  /** Without brackets, `args` is undefined. */
  | { readonly type: 'method'; readonly name: Span; readonly args: readonly Term[] | undefined }
);
