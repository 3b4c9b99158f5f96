import type { Value } from '../../values/value';

export type Token =
  | { readonly type: 'names'; readonly names: readonly string[] }
  | { readonly type: 'indexes'; readonly indexes: readonly number[] }
  | { readonly type: 'slice'; readonly from?: number; readonly to?: number }
  | { readonly type: 'wildcard' }
  | { readonly type: 'scan' }
  | { readonly type: 'filter'; readonly filter: Filter }
  | { readonly type: 'function'; readonly name: string; readonly parameters: readonly Operand[] };

export interface Path {
  /** `$` is the document, and `@` the item that a filter tests. */
  readonly start: '$' | '@';
  readonly tokens: readonly Token[];
}

export type Operand =
  | { readonly type: 'path'; readonly path: Path }
  | { readonly type: 'literal'; readonly value: Value }
  | { readonly type: 'pattern'; readonly pattern: RegExp };

export type Filter =
  | { readonly type: '&&' | '||'; readonly left: Filter; readonly right: Filter }
  | { readonly type: '!'; readonly filter: Filter }
  | { readonly type: 'exists'; readonly path: Path }
  | { readonly type: 'relation'; readonly operator: string; readonly left: Operand; readonly right: Operand };
