import type { NodeDraft, PropertyValue, RouteNode } from './node';
import type { SourceRange, TextEdit } from './source';

/** Names, and indexes into lists, from a node down to one of its settings. */
export type SettingPath = readonly (string | number)[];

/** A change to the routes, in no particular format. An undefined value removes the property. */
export type RouteEdit =
  | { type: 'insert'; parent: RouteNode | undefined; index: number; draft: NodeDraft }
  | { type: 'remove'; node: RouteNode }
  | { type: 'setProperty'; node: RouteNode; path: SettingPath; value: string | undefined }
  /** Writes a nested setting whole, in the place of the one that it `replaces`. An index inserts or removes an item. */
  | { type: 'setSetting'; node: RouteNode; path: SettingPath; value: PropertyValue | undefined; replaces?: string }
  /** Gives all of the node's XPaths these prefixes. */
  | { type: 'setNamespaces'; node: RouteNode; namespaces: Readonly<Record<string, string>> }
  | { type: 'setExpression'; node: RouteNode; language: string; text: string }
  | { type: 'setExpressionOption'; node: RouteNode; name: string; value: string | undefined };

/** What a file holds besides its nodes. */
export interface Surroundings {
  readonly comments: readonly (SourceRange & { readonly text: string })[];
  /** Parts that no node stands for, each named for the user. */
  readonly leftOut: readonly { readonly offset: number; readonly what: string }[];
  /** A node's range with the comments that belong to it, where the format says which do. */
  readonly extentOf?: (node: SourceRange) => SourceRange;
}

/** A node's text and comments, in lines that have lost the node's indentation. A value's own line breaks end no line. */
export interface Passage {
  /** The comments before it. */
  readonly above: readonly string[];
  /** Its text, with the comments in and after it. */
  readonly lines: readonly string[];
  /** The comments of `lines` alone. */
  readonly inside: readonly string[];
}

/** `camel` is Camel's own XML, which needs no container. */
export type XmlDialect = 'camel' | 'spring' | 'blueprint';

/** One reading of a file's text. */
export interface RouteDocument {
  readonly nodes: readonly RouteNode[];
  readonly dialect?: XmlDialect;
  /** The smallest change to the text that makes the edit. Throws `EditRefused`. */
  textEditsFor(edit: RouteEdit): TextEdit[];
  surroundings(): Surroundings;
  /** Where the format's nodes can be moved as text. Throws `EditRefused`. */
  readonly passageOf?: (node: RouteNode) => Passage;
  /** A quicker way to read a changed text, where the format has one and the change allows it. */
  readonly changedTo?: (text: string) => RouteDocument | undefined;
}

/** An edit that cannot be made without harm to the file. The message says what to do instead. */
export class EditRefused extends Error {}

/** The edit needs another format than the file's. */
export class NeedsConversion extends EditRefused {}
