import type { NodeDraft, RouteNode } from './node';
import type { TextEdit } from './source';

/** A change to the routes, in no particular format. An undefined value removes the property. */
export type RouteEdit =
  | { type: 'insert'; parent: RouteNode | undefined; index: number; draft: NodeDraft }
  | { type: 'remove'; node: RouteNode }
  | { type: 'setProperty'; node: RouteNode; path: readonly string[]; value: string | undefined }
  | { type: 'setExpression'; node: RouteNode; language: string; text: string }
  | { type: 'setExpressionOption'; node: RouteNode; name: string; value: string | undefined };

/** One reading of a file's text. */
export interface RouteDocument {
  readonly nodes: readonly RouteNode[];
  /** The smallest change to the text that makes the edit. Throws `EditRefused`. */
  textEditsFor(edit: RouteEdit): TextEdit[];
}

/** An edit that cannot be made without harm to the file. The message says what to do instead. */
export class EditRefused extends Error {}
