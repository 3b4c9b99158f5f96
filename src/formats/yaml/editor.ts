import { isAlias, isMap, isScalar, isSeq, type YAMLMap, type YAMLSeq } from 'yaml';
import { EditRefused } from '../../model/edit';
import { isList, isProperties, type PropertyValue } from '../../model/node';
import { applyTextEdits, differenceOf, type SourceRange, type TextEdit } from '../../model/source';
import { BlockEmitter, flow, flowPair, indented, literal, quotings, scalar, styleOf, type Style } from './emit';
import { columnOf, lineEnd, lineStart, removeLines, startsLine } from '../lines';
import { linesFrom } from '../passage';
import { endWithComments, startWithComments, withComments } from './extent';
import {
  colonEnd,
  commentsWithin,
  contentEnd,
  dashesOf,
  findPair,
  isBlank,
  keyOf,
  pairRange,
  parseYaml,
} from './syntax';
import type { YamlNode, YamlPair, YamlPath, YamlSource } from './syntax';

type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;

/** As far as a path exists in the file. */
interface Found {
  readonly node: YamlNode | null;
  readonly parent?: Collection;
  /** The pair whose value is `node`, where the parent is a mapping. */
  readonly pair?: YamlPair;
  readonly inFlow: boolean;
  /** The part of the path that is not written yet. */
  readonly missing: YamlPath;
}

/** New properties go above these, where a reader looks for them. */
const NESTING_KEYS = new Set(['from', 'steps', 'when', 'otherwise', 'doCatch', 'doFinally', 'onFallback']);

const NOT_A_LIST = 'This should be a list. Begin each of its entries with a dash, in the source.';

/** The value inside the mappings and lists that the path names. */
export function nest(path: YamlPath, value: PropertyValue): PropertyValue {
  return path.reduceRight<PropertyValue>((inner, key) => (typeof key === 'number' ? [inner] : { [key]: inner }), value);
}

/** Changes values of a YAML file by path, touching nothing but the text of those values. It knows no Camel. */
export class YamlEditor {
  readonly #text: string;
  readonly #style: Style;

  constructor(
    private readonly source: YamlSource,
    style = styleOf(source.text),
  ) {
    this.#text = source.text;
    this.#style = style;
  }

  /** Undefined where nothing is written at the path. */
  get(path: YamlPath): YamlNode | undefined {
    const { node, missing } = this.#find(path);
    return missing.length === 0 && node && !isBlank(node) ? node : undefined;
  }

  /** Also where nothing follows the key. */
  has(path: YamlPath): boolean {
    return this.#find(path, false).missing.length === 0;
  }

  /** The text of a block mapping with the comment beside its end, and without its indentation. */
  linesOf(path: YamlPath): string[] {
    const range = this.#blockAt(path);
    return range ? linesFrom(columnOf(this.#text, range.start), this.#text.slice(range.start, range.end)) : [];
  }

  /** Puts the lines in the place of a block mapping. Any other value stays. */
  rewrite(path: YamlPath, lines: readonly string[]): TextEdit[] {
    const range = this.#blockAt(path);
    return range
      ? [{ ...range, text: this.#join(indented(lines, columnOf(this.#text, range.start))).trimStart() }]
      : [];
  }

  /** Adds a key to the mapping that holds the path, above that. */
  addAbove(path: YamlPath, key: string, value: PropertyValue): TextEdit[] {
    const { parent, pair } = this.#find(path, false);
    return isMap(parent) && pair ? this.#addPair(parent, key, value, parent.items.indexOf(pair)) : [];
  }

  set(path: YamlPath, value: PropertyValue): TextEdit[] {
    const found = this.#find(path);
    const [key, ...below] = found.missing;
    if (typeof key === 'string' && isMap(found.node) && found.node.items.length > 0) {
      return this.#addPair(found.node, key, nest(below, value));
    }
    if (typeof key === 'number' && isMap(found.node)) throw new EditRefused(NOT_A_LIST);
    if (key !== undefined && !isBlank(found.node) && !isMap(found.node)) {
      throw new EditRefused(
        `"${String(path.at(-found.missing.length - 1))}" holds no properties. Change it in the source.`,
      );
    }
    return this.#replace(found, nest(found.missing, value));
  }

  /** Turns `log: text` into a mapping that holds the same text under `key`, and one more property. */
  expand(path: YamlPath, key: string, [name, value]: readonly [string, PropertyValue]): TextEdit[] {
    const { node, pair, inFlow } = this.#find(path);
    if (!pair || !isScalar(node)) throw new EditRefused('Change this in the source.');
    const end = contentEnd(this.#text, node);
    if (inFlow) {
      const start = node.range[0];
      return [
        { start, end: start, text: `{ ${key}: ` },
        { start: end, end, text: `, ${flowPair([name, value])} }` },
      ];
    }
    const column = this.#columnOf(pair) + this.#style.indent;
    const start = colonEnd(pair);
    const stop = lineEnd(this.#text, end);
    const [first = '', ...rest] = this.#text.slice(start, stop).split(/\r?\n/);
    const kept = [...indented([`${key}:${first}`], column), ...indented(rest, this.#style.indent)];
    const added = indented(this.#emitter(stop, column).pair(name, value), column);
    return [{ start, end: stop, text: this.#join(['', ...kept, ...added]) }];
  }

  rename(path: YamlPath, key: string): TextEdit[] {
    const { pair } = this.#find(path);
    return pair ? [{ start: pair.key.range[0], end: pair.key.range[1], text: scalar(key) }] : [];
  }

  insert(path: YamlPath, index: number, value: PropertyValue): TextEdit[] {
    const list = this.get(path);
    if (path.length === 0 && !list) return this.#beginFile(value);
    if (list && !isSeq(list)) throw new EditRefused(NOT_A_LIST);
    if (!isSeq(list) || list.items.length === 0) return this.set(path, [value]);
    if (list.flow) return this.#insertInFlow(list, index, flow(value));

    const dashes = dashesOf(list);
    const [firstDash = 0] = dashes;
    const column = columnOf(this.#text, firstDash);
    const previous = this.#rangesOf(list)[index - 1];
    // A file that leaves a line between its entries goes on doing so.
    const spaced = dashes.length > 1 ? dashes.slice(1).every((dash) => this.#hasGapAbove(dash)) : path.length === 0;
    const gap = spaced ? [''] : [];
    if (previous) {
      const at = endWithComments(this.#text, previous);
      const lines = indented(this.#emitter(at, column).item(value), column);
      return [{ start: at, end: at, text: this.#join(['', ...gap, ...lines]) }];
    }
    const at = lineStart(this.#text, startWithComments(this.#text, firstDash));
    const lines = indented(new BlockEmitter(this.#style, true).item(value), column);
    return [{ start: at, end: at, text: this.#join([...lines, ...gap, '']) }];
  }

  /** A step takes its comments with it. Those above a property stay, in the step that they are in. */
  remove(path: YamlPath, takesComments = false): TextEdit[] {
    const { parent, pair, missing } = this.#find(path, false);
    if (!parent || missing.length > 0) return [];
    const ranges = this.#rangesOf(parent);
    const index = isMap(parent) && pair ? parent.items.indexOf(pair) : Number(path.at(-1));
    const [previous, range, next] = [ranges[index - 1], ranges[index], ranges[index + 1]];
    if (!range) return [];
    const gone = takesComments ? withComments(this.#text, range) : range;
    if (parent.flow) return [this.#removeFromFlow(parent, index, gone)];
    if (!startsLine(this.#text, range.start)) return [this.#removeAfterDash(range, next)];
    const owner = this.#find(path.slice(0, -1)).pair;
    if (previous || next || !owner) return [removeLines(this.#text, gone)];
    const at = this.#afterColon(owner);
    return [{ start: at, end: at, text: isMap(parent) ? ' {}' : ' []' }, removeLines(this.#text, gone)];
  }

  /** Makes the edits, and then those that `more` asks of the changed text. */
  inTurn(edits: readonly TextEdit[], more: (editor: YamlEditor) => TextEdit[]): TextEdit[] {
    const changed = applyTextEdits(this.#text, edits);
    const later = more(new YamlEditor(parseYaml(changed), this.#style));
    return [differenceOf(this.#text, applyTextEdits(changed, later))];
  }

  #find(path: YamlPath, intoLast = true): Found {
    let found: Found = { node: this.source.root, inFlow: false, missing: path };
    for (const step of path) {
      const { node: parent } = found;
      if (isAlias(parent)) break;
      const pair = isMap(parent) && typeof step === 'string' ? findPair(parent, step) : undefined;
      const node = isSeq(parent) && typeof step === 'number' ? parent.items[step] : pair?.value;
      if (node === undefined || !(isMap(parent) || isSeq(parent))) break;
      found = { node, parent, pair, inFlow: parent.flow === true, missing: found.missing.slice(1) };
    }
    if (isAlias(found.node) && (intoLast || found.missing.length > 0)) {
      throw new EditRefused(`This repeats &${found.node.source}. Change it where that anchor stands.`);
    }
    return found;
  }

  #blockAt(path: YamlPath): SourceRange | undefined {
    const node = this.get(path);
    if (!isMap(node) || node.flow) return undefined;
    return { start: node.range[0], end: lineEnd(this.#text, contentEnd(this.#text, node)) };
  }

  #join(lines: readonly string[]): string {
    return lines.join(this.#style.newline);
  }

  #columnOf(pair: YamlPair): number {
    const anchor = pair.srcToken?.start.find(({ type }) => type === 'anchor' || type === 'tag');
    return columnOf(this.#text, anchor?.offset ?? pair.key.range[0]);
  }

  /** Past the colon, and past an anchor that follows it. */
  #afterColon(pair: YamlPair): number {
    const last = pair.srcToken?.sep?.findLast(({ type }) => type === 'anchor' || type === 'tag');
    return last ? last.offset + last.source.length : colonEnd(pair);
  }

  #rangesOf(collection: Collection): SourceRange[] {
    if (isMap(collection)) return collection.items.map((pair) => pairRange(this.#text, pair));
    const dashes = dashesOf(collection);
    return collection.items.map((item, index) => {
      const start = dashes[index] ?? item.range[0];
      return { start, end: isBlank(item) ? start + 1 : contentEnd(this.#text, item) };
    });
  }

  #hasGapAbove(offset: number): boolean {
    const start = lineStart(this.#text, startWithComments(this.#text, offset));
    return this.#text.slice(lineStart(this.#text, start - 1), start).trim() === '';
  }

  /** A `|` block that ended at `at` would swallow a comment beside it, or deeper lines below it. */
  #literalFits(at: number, column: number): boolean {
    const following = /[ \t]*\r?\n(?:\r?\n)*( *)/y;
    following.lastIndex = at;
    const depth = following.exec(this.#text)?.[1]?.length;
    return depth !== undefined && depth <= column;
  }

  #emitter(at: number, column: number): BlockEmitter {
    return new BlockEmitter(this.#style, this.#literalFits(at, column));
  }

  #beginFile(value: PropertyValue): TextEdit[] {
    const { length } = this.#text;
    const unfinished = length > 0 && !this.#text.endsWith('\n') ? [''] : [];
    const lines = new BlockEmitter(this.#style, true).item(value);
    return [{ start: length, end: length, text: this.#join([...unfinished, ...lines, '']) }];
  }

  #insertInFlow(collection: Collection, index: number, source: string): TextEdit[] {
    const previous = this.#rangesOf(collection)[index - 1];
    const at = previous?.end ?? collection.range[0] + 1;
    if (!previous) return [{ start: at, end: at, text: `${source}, ` }];
    const end = endWithComments(this.#text, previous);
    const beside = this.#text.slice(at, end);
    if (!beside.includes('#')) return [{ start: at, end: at, text: `, ${source}` }];
    const hasComma = beside.trimStart().startsWith(',');
    const line = indented([hasComma ? `${source},` : source], columnOf(this.#text, previous.start));
    return [{ start: at, end, text: this.#join([hasComma ? beside : `,${beside}`, ...line]) }];
  }

  /** `gone` is the entry, with any comments that go with it. */
  #removeFromFlow(collection: Collection, index: number, gone: SourceRange): TextEdit {
    const ranges = this.#rangesOf(collection);
    const [previous, range = gone, next] = [ranges[index - 1], ranges[index], ranges[index + 1]];
    const from = previous?.end ?? collection.range[0] + 1;
    const to = next?.start ?? collection.range[1] - 1;
    const after = this.#text.slice(range.end, to);
    if (!this.#text.slice(from, range.start).includes('#') && !after.includes('#')) {
      if (next) return { start: range.start, end: to, text: '' };
      return { start: from, end: previous ? range.end : to, text: '' };
    }
    // The comments around it may be its neighbours'. A comma that is left at the end does no harm.
    const comma = /^\s*,/.exec(after)?.[0].length ?? 0;
    const end = Math.max(gone.end, range.end + comma);
    const isAlone = startsLine(this.#text, gone.start) && end === lineEnd(this.#text, end);
    return isAlone ? removeLines(this.#text, { start: gone.start, end }) : { start: gone.start, end, text: '' };
  }

  #addPair(map: YAMLMap.Parsed, key: string, value: PropertyValue, above?: number): TextEdit[] {
    if (map.flow) return this.#insertInFlow(map, map.items.length, flowPair([key, value]));
    const before =
      above ??
      map.items.findIndex((pair) =>
        key === 'when' ? keyOf(pair) === 'otherwise' : !NESTING_KEYS.has(key) && NESTING_KEYS.has(keyOf(pair)),
      );
    const first = map.items[0] as YamlPair;
    const column = this.#columnOf(first);
    const previous = before < 0 ? map.items.at(-1) : map.items[before - 1];
    if (previous) {
      const at = endWithComments(this.#text, pairRange(this.#text, previous));
      const lines = indented(this.#emitter(at, column).pair(key, value), column);
      return [{ start: at, end: at, text: this.#join(['', ...lines]) }];
    }
    const at = lineStart(this.#text, first.key.range[0]) + column;
    const comments = startWithComments(this.#text, at);
    if (comments < at) {
      const start = lineStart(this.#text, comments);
      const lines = indented(new BlockEmitter(this.#style, false).pair(key, value), column);
      return [{ start, end: start, text: this.#join([...lines, '']) }];
    }
    const [head = '', ...rest] = new BlockEmitter(this.#style, true).pair(key, value);
    return [{ start: at, end: at, text: this.#join([head, ...indented(rest, column), ' '.repeat(column)]) }];
  }

  /** The first key of a list item shares its line with the dash, which must stay. */
  #removeAfterDash(range: SourceRange, next: SourceRange | undefined): TextEdit {
    if (!next) return { ...range, text: '{}' };
    const end = lineEnd(this.#text, range.end);
    const commentsBetween = this.#text.slice(end, next.start).trim() !== '';
    return { start: range.start, end: commentsBetween ? end : next.start, text: '' };
  }

  #replace({ node, pair, inFlow }: Found, value: PropertyValue): TextEdit[] {
    const written = node && !isBlank(node) ? { start: node.range[0], end: contentEnd(this.#text, node) } : undefined;
    if (written && isScalar(node) && typeof value === 'string') {
      const column = pair ? this.#columnOf(pair) : columnOf(this.#text, written.start);
      return [this.#replaceScalar(written, String(node.type), value, inFlow, column)];
    }
    if (written && inFlow) return [{ ...written, text: flow(value) }];
    if (!pair) {
      if (!written) throw new EditRefused('This list entry is empty. Fill it in the source.');
      return [{ ...written, text: this.#inPlace(value, columnOf(this.#text, written.start)) }];
    }
    const start = this.#afterColon(pair);
    if (inFlow) return [{ start, end: start, text: `${this.#text[start - 1] === ':' ? '' : ':'} ${flow(value)}` }];

    const column = this.#columnOf(pair);
    const end = written?.end ?? start;
    const stop = lineEnd(this.#text, end);
    const [rest = '', ...below] = this.#emitter(end, column).value(value);
    const comment = this.#text.slice(end, stop);
    const replacing = { start, end: stop, text: this.#join([rest + comment, ...indented(below, column)]) };
    return [...this.#commentsKeptAbove(pair, { start, end }), replacing];
  }

  /** A whole list or list item, whose first line begins at the column. */
  #inPlace(value: PropertyValue, column: number): string {
    const emitter = new BlockEmitter(this.#style, false);
    let lines = [flow(value)];
    if (isList(value)) lines = value.flatMap((item) => emitter.item(item));
    else if (isProperties(value)) lines = emitter.item(value).map((line) => line.slice('- '.length));
    return this.#join(indented(lines, column)).trimStart();
  }

  /** The comments in a value that is written anew. */
  #commentsKeptAbove(pair: YamlPair, value: SourceRange): TextEdit[] {
    const comments = commentsWithin(this.#text, value);
    if (comments.length === 0) return [];
    const start = lineStart(this.#text, pair.key.range[0]);
    const margin = this.#text.slice(start, pair.key.range[1]).search(/\S/);
    return [{ start, end: start, text: this.#join([...indented(comments, margin), '']) }];
  }

  #replaceScalar(range: SourceRange, type: string, value: string, inFlow: boolean, column: number): TextEdit {
    const wasBlock = type.startsWith('BLOCK');
    // Empty text cannot do without quotes, so they say nothing of the file's style.
    const wasEmpty = this.#text.slice(range.start, range.end) === '""';
    const headerEnd = lineEnd(this.#text, range.start);
    const comment = wasBlock ? (/\s+#.*/.exec(this.#text.slice(range.start, headerEnd))?.[0] ?? '') : '';
    const end = wasBlock ? lineEnd(this.#text, range.end) : range.end;
    const wantsLiteral = !inFlow && (wasBlock || value.includes('\n')) && this.#literalFits(end, column);
    const [header, ...lines] = (wantsLiteral && literal(value)) || [
      scalar(value, wasEmpty ? 'plain' : quotings[type], inFlow),
    ];
    const oldDepth = wasBlock ? /\n( +)\S/.exec(this.#text.slice(headerEnd, end))?.[1]?.length : undefined;
    const body = indented(lines, oldDepth ?? column + this.#style.indent);
    const text = this.#join([(header ?? '') + comment, ...body]);
    // Blanks after the old value would become part of the block's last line.
    return { start: range.start, end: lines.length > 0 ? lineEnd(this.#text, end) : end, text };
  }
}
