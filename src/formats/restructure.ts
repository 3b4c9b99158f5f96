import { setEndpointOption } from '../catalog/endpoint';
import { EditRefused, type Passage, type RouteDocument, type RouteEdit } from '../model/edit';
import { entryIndex } from '../model/entries';
import { namespacesOf } from '../model/namespaces';
import { textOf, type NodeDraft, type NodeId, type RouteNode, type Spelling } from '../model/node';
import { applyTextEdits, SourceError, type SourceRange, type TextEdit } from '../model/source';
import { formatOf } from '../model/format';
import { withoutLoneCrs } from './lines';
import { readRoutes } from './read-routes';
import { respellingEdits } from './respell';
import { entryOf } from './yaml/extent';
import { holdsPlaceholder, isPlaceholder } from './yaml/open-blocks';

// Changes that take several edits. Each reads the text anew, so nodes are named by their places.

/** The index of a node among its siblings, after those of its ancestors. */
export type NodePath = readonly number[];

/** A node on its way to another place, with its text, so that its comments and spelling go with it. */
export interface Fragment {
  readonly draft: NodeDraft;
  readonly passage?: Passage;
}

type Changes = readonly (readonly [name: string, value: string | undefined])[];

export function pathTo(nodes: readonly RouteNode[], id: NodeId): NodePath | undefined {
  for (const [index, node] of nodes.entries()) {
    const rest = node.id === id ? [] : pathTo(node.children, id);
    if (rest) return [index, ...rest];
  }
  return undefined;
}

export const nodeAtPath = (nodes: readonly RouteNode[], path: NodePath): RouteNode | undefined =>
  path.reduce<RouteNode | undefined>(
    (parent, index, depth) => (depth === 0 ? nodes : parent?.children)?.[index],
    undefined,
  );

/** What stands before the offset on its line, as the white space that would reach as far. */
function indentAt(text: string, offset: number): string {
  return text
    .slice(Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1, offset)
    .replace(/[^\t]/g, ' ');
}

/** Puts the lines in the range's place, each under the first. */
function laidOut(text: string, range: SourceRange, lines: readonly string[]): TextEdit {
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const margin = indentAt(text, range.start);
  const placed = lines.map((line, at) => (at === 0 || line === '' ? line : margin + line));
  return { ...range, text: placed.join('\n').replaceAll('\n', newline) };
}

/** Puts the comments on lines of their own, above what begins at the offset. */
function commentsAbove(text: string, start: number, comments: readonly string[]): TextEdit[] {
  if (comments.length === 0) return [];
  const margin = indentAt(text, start);
  const lineBreak = text.slice(start - margin.length, start).trim() === '' ? [] : [''];
  const edit = laidOut(text, { start, end: start }, [...lineBreak, ...comments, '']);
  return [{ ...edit, text: edit.text + margin }];
}

/** As YAML list items or XML elements, which is how they are pasted into any editor. */
export function clipboardText(fragments: readonly Fragment[], isYaml: boolean): string {
  const all = fragments.flatMap(({ passage }) => {
    const { above = [], lines = [] } = passage ?? {};
    const asItem = lines.map((line, at) => line && (at === 0 ? '- ' : '  ') + line);
    return [...above, ...(isYaml ? asItem : lines)];
  });
  return all.map((line) => `${line}\n`).join('');
}

const shapeOf = ({ kind, properties, expression, children }: NodeDraft): unknown => [
  kind,
  properties,
  expression,
  children.map(shapeOf),
];
const fingerprintOf = (node: NodeDraft): string => JSON.stringify(shapeOf(node));
const startsWith = (path: NodePath, prefix: NodePath): boolean =>
  prefix.length <= path.length && prefix.every((index, depth) => path[depth] === index);
const inFileOrder = (a: NodePath, b: NodePath): number =>
  a.map((index, depth) => index - (b[depth] ?? -1)).find(Boolean) ?? a.length - b.length;

/** In the file's order, and without those that lie inside another. */
export const outermost = (paths: readonly NodePath[]): NodePath[] =>
  paths
    .filter((path) => !paths.some((other) => other.length < path.length && startsWith(path, other)))
    .sort(inFileOrder);

/** Each method throws `EditRefused`. */
export class Rewriter {
  #document: RouteDocument;

  constructor(
    private readonly fileName: string,
    public text: string,
    document = readRoutes(fileName, text),
  ) {
    this.#document = document;
  }

  get nodes(): readonly RouteNode[] {
    return this.#document.nodes;
  }

  get dialect(): RouteDocument['dialect'] {
    return this.#document.dialect;
  }

  at(path: NodePath): RouteNode {
    const node = nodeAtPath(this.nodes, path);
    if (!node) throw new EditRefused('That step is no longer in the file.');
    return node;
  }

  edit(edit: RouteEdit): void {
    if (!this.#take(applyTextEdits(this.text, this.#document.textEditsFor(edit))))
      throw new EditRefused('That edit would break the file, so it was not made.');
  }

  set(
    path: NodePath,
    { options = [], properties = [], respelling }: { options?: Changes; properties?: Changes; respelling?: Spelling },
  ): void {
    if (respelling) this.#respell(path, respelling);
    for (const [name, value] of options.toReversed())
      this.edit(setEndpointOption(this.at(path), name, value, formatOf(this.fileName) === 'yaml'));
    for (const [name, value] of properties)
      this.edit({ type: 'setProperty', node: this.at(path), path: [name], value });
  }

  /** The last index of `place` is where the first of them comes to stand. */
  insert(place: NodePath, fragments: readonly Fragment[]): NodePath[] {
    if (place.length === 1) return this.#insertEntries(place[0] ?? 0, fragments);
    const parent = place.slice(0, -1);
    const block = nodeAtPath(this.nodes, parent);
    const replaces = block && formatOf(this.fileName) === 'yaml' && holdsPlaceholder(block);
    const first = replaces ? 0 : (place.at(-1) ?? 0);
    return fragments.map(({ draft, passage }, offset) => {
      const path = [...parent, first + offset];
      this.edit({ type: 'insert', parent: this.at(parent), index: first + offset, draft });
      if (passage) this.#writeAs(passage, path, draft);
      this.#keepNamespaces(path, draft);
      return path;
    });
  }

  remove(paths: readonly NodePath[]): void {
    for (const path of outermost(paths).reverse()) this.edit({ type: 'remove', node: this.at(path) });
  }

  fragments(paths: readonly NodePath[]): Fragment[] {
    const nodes = outermost(paths).map((path) => this.at(path));
    return nodes.map((draft) => ({ draft, passage: this.#document.passageOf?.(draft) }));
  }

  /** Gives the places where they stand afterwards. */
  move(paths: readonly NodePath[], place: NodePath): NodePath[] {
    const [moved, parent] = [outermost(paths), place.slice(0, -1)];
    if (moved.some((path) => startsWith(parent, path))) throw new EditRefused('A block cannot go inside itself.');
    // Another step would take its place, and then be removed in its stead.
    if (moved.some((path) => isPlaceholder(this.at(path))))
      throw new EditRefused('This only holds the place of a step. Add one there.');
    const placed = this.insert(place, this.fragments(moved));
    const depth = parent.length;
    const old = moved.map((path) =>
      startsWith(path, parent) && (path[depth] ?? -1) >= (place[depth] ?? 0)
        ? path.with(depth, (path[depth] ?? 0) + moved.length)
        : path,
    );
    this.remove(old);
    return placed.map((path) =>
      path.map(
        (index, level) =>
          index -
          old.filter(
            (gone) => gone.length === level + 1 && startsWith(path, gone.slice(0, -1)) && (gone[level] ?? 0) < index,
          ).length,
      ),
    );
  }

  /** Puts a block where the first of them stands, and them into it. `inside` leads from the block to where its steps go. */
  wrap(paths: readonly NodePath[], block: NodeDraft, inside: NodePath): NodePath {
    const [place = [], fragments] = [outermost(paths)[0], this.fragments(paths)];
    this.#replace(paths, block);
    this.insert([...place, ...inside, 0], fragments);
    return place;
  }

  /** Puts another step in its place, under these comments. */
  exchange(path: NodePath, draft: NodeDraft, comments: readonly string[]): void {
    this.#replace([path], draft);
    if (!this.#take(applyTextEdits(this.text, commentsAbove(this.text, this.#startOf(path), comments))))
      throw new EditRefused('Its comments have no place there. Change it in the source.');
  }

  /** Moves them into a new route at the end of the file, which a step in their place calls. */
  extract(paths: readonly NodePath[], name: string): NodePath {
    const [place = [], fragments] = [outermost(paths)[0], this.fragments(paths)];
    const endpoint = (kind: string): NodeDraft => ({ kind, properties: { uri: `direct:${name}` }, children: [] });
    this.#replace(paths, endpoint('to'));
    this.insert(
      [this.nodes.length],
      [{ draft: { kind: 'route', properties: { id: name }, children: [endpoint('from')] } }],
    );
    this.insert([this.nodes.findLastIndex(({ kind }) => kind === 'route'), 1], fragments);
    return place;
  }

  /** An entry stands at the index only beside one of its kind, and else where Camel wants it. */
  #insertEntries(first: number, fragments: readonly Fragment[]): NodePath[] {
    let placed: number[] = [];
    for (const { draft, passage } of fragments) {
      const wanted = (placed.at(-1) ?? first - 1) + 1;
      const kinds = this.nodes.map(({ kind }) => kind);
      const before = this.nodes.map(fingerprintOf);
      const index = kinds[wanted - 1] === draft.kind ? wanted : entryIndex(kinds, draft.kind);
      this.edit({ type: 'insert', parent: undefined, index, draft });
      // XML has places of its own for some.
      const after = this.nodes.map(fingerprintOf);
      const isAsAsked = after.toSpliced(index, 1).join() === before.join();
      const found = isAsAsked ? index : after.findIndex((print, at) => print !== before[at]);
      if (passage) this.#writeAs(passage, [found], draft);
      placed = [...placed.map((earlier) => (earlier >= found ? earlier + 1 : earlier)), found];
    }
    return placed.map((index) => [index]);
  }

  /** With YAML's dash. */
  #startOf(path: NodePath): number {
    const { range } = this.at(path);
    return (formatOf(this.fileName) === 'yaml' ? entryOf(withoutLoneCrs(this.text), range) : range).start;
  }

  /** Gives a node that was just inserted the text and the comments that it had. */
  #writeAs({ above, lines, inside }: Passage, path: NodePath, draft: NodeDraft): void {
    const { text } = this;
    const { range } = this.at(path);
    const start = this.#startOf(path);
    const asItWas = applyTextEdits(text, [...commentsAbove(text, start, above), laidOut(text, range, lines)]);
    const kept = this.#take(asItWas) && nodeAtPath(this.nodes, path);
    if (kept && fingerprintOf(kept) === fingerprintOf(draft)) return;
    // Its own text may mean something else here, as a block does inside brackets.
    if (!this.#take(applyTextEdits(text, commentsAbove(text, start, [...above, ...inside]))))
      throw new EditRefused('Its comments have no place there. Move it in the source.');
  }

  /** In XML, a step may have left the block that declares the prefixes of its queries. */
  #keepNamespaces(path: NodePath, draft: NodeDraft): void {
    const node = nodeAtPath(this.nodes, path);
    if (node?.kind !== draft.kind) return;
    const had = namespacesOf(draft) ?? {};
    const has = namespacesOf(node);
    const lacksOne = has && Object.entries(had).some(([prefix, uri]) => has[prefix] !== uri);
    if (lacksOne) this.edit({ type: 'setNamespaces', node, namespaces: { ...has, ...had } });
    draft.children.forEach((child, index) => this.#keepNamespaces([...path, index], child));
  }

  #respell(path: NodePath, spelling: Spelling): void {
    const node = this.at(path);
    const edits = respellingEdits(this.text, node, spelling, formatOf(this.fileName) === 'xml');
    if (!this.#take(applyTextEdits(this.text, edits)))
      throw new EditRefused('That edit would break the file, so it was not made.');
    // What was an element comes back as an attribute.
    const value = spelling.written.startsWith('<') ? textOf(node.properties, spelling.current) : undefined;
    if (value !== undefined) this.set(path, { properties: [[spelling.current, value.trim()]] });
  }

  #replace(paths: readonly NodePath[], draft: NodeDraft): void {
    const [first = [], ...others] = outermost(paths);
    if (others.some((path) => path.length !== first.length || !startsWith(path, first.slice(0, -1))))
      throw new EditRefused('Select steps of one route or branch.');
    this.insert(first, [{ draft }]);
    this.remove([first, ...others].map((path) => path.with(-1, (path.at(-1) ?? 0) + 1)));
  }

  #take(text: string): boolean {
    try {
      this.#document = readRoutes(this.fileName, text, this.#document);
      this.text = text;
      return true;
    } catch (error) {
      if (error instanceof SourceError) return false;
      throw error;
    }
  }
}

export function withFix(
  fileName: string,
  text: string,
  nodes: readonly RouteNode[],
  node: NodeId,
  fix: Parameters<Rewriter['set']>[1],
): string {
  const rewriter = new Rewriter(fileName, text);
  rewriter.set(pathTo(nodes, node) ?? [], fix);
  return rewriter.text;
}
