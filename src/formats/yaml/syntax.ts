import { isMap, isScalar, isSeq, Composer, Lexer, Parser, CST, type Pair, type ParsedNode, type YAMLMap } from 'yaml';
import type { Surroundings } from '../../model/edit';
import { camelCase } from '../../model/names';
import { SourceError, type SourceRange } from '../../model/source';
import { MAX_FILE_BYTES, MAX_NESTING, TOO_DEEP, TOO_LARGE } from '../limits';

export type YamlNode = ParsedNode;
export type YamlPair = Pair<ParsedNode, ParsedNode | null>;
/** Keys and indexes from the top of the file down to a value. */
export type YamlPath = readonly (string | number)[];

export interface YamlSource {
  readonly text: string;
  readonly root: YamlNode | null;
}

// The parser's own words describe its state, not the mistake.
const explanations: Readonly<Record<string, string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation here, and put text that holds ": " in quotes.',
  MULTILINE_IMPLICIT_KEY: 'Check the indentation here, and that the key ends with a colon.',
  TAB_AS_INDENT: 'Indent with spaces.',
};

/** Each level of steps takes up to four of YAML's. */
const MAX_OPEN_COLLECTIONS = MAX_NESTING * 4 + 10;

/** Drives the parser itself, to give up on deep nesting where it begins and not after reading all of it. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_OPEN_COLLECTIONS)
      throw new SourceError(TOO_DEEP, { start: parser.offset, end: parser.offset });
  }
  yield* parser.end();
}

export function parseYaml(text: string, { uniqueKeys = true } = {}): YamlSource {
  if (text.length > MAX_FILE_BYTES) throw new SourceError(TOO_LARGE, { start: 0, end: 0 });
  // Camel reads every scalar as text, which is what the failsafe schema does.
  const composer = new Composer({ schema: 'failsafe', keepSourceTokens: true, uniqueKeys });
  const [document, second] = composer.compose(tokensOf(text), true, text.length);
  if (second)
    throw new SourceError('Camel reads one YAML document per file.', { start: second.range[0], end: second.range[0] });
  const error = document?.errors[0];
  if (!error) return { text, root: document?.contents ?? null };
  const range = { start: error.pos[0], end: error.pos[1] };
  if (error.code === 'RESOURCE_EXHAUSTION') throw new SourceError(TOO_DEEP, range);

  throw new SourceError(`Invalid YAML: ${error.message}. ${explanations[error.code] ?? ''}`.trimEnd(), range);
}

export function keyOf({ key }: YamlPair): string {
  return isScalar(key) ? String(key.value) : '';
}

/** Finds `setHeader` under its old spelling `set-header` too. */
export function findPair(map: YAMLMap.Parsed, name: string): YamlPair | undefined {
  return map.items.find((pair) => keyOf(pair) === name) ?? map.items.find((pair) => camelCase(keyOf(pair)) === name);
}

/** A key or a dash with nothing after it. */
export function isBlank(node: YamlNode | null): boolean {
  return node === null || (isScalar(node) && node.range[0] === node.range[1]);
}

/** Just past the colon, or past the key where there is none. */
export function colonEnd(pair: YamlPair): number {
  const colon = pair.srcToken?.sep?.find(({ type }) => type === 'map-value-ind');
  return colon ? colon.offset + 1 : pair.key.range[1];
}

/** Where the dash of each item of a block sequence stands. */
export function dashesOf(sequence: YamlNode): number[] {
  if (sequence.srcToken?.type !== 'block-seq') return [];
  return sequence.srcToken.items.flatMap(
    ({ start }) => start.find(({ type }) => type === 'seq-item-ind')?.offset ?? [],
  );
}

/** Where a value's own text ends. The parser's range also takes in line ends and comments after it. */
export function contentEnd(text: string, node: YamlNode): number {
  if (isMap(node) && !node.flow) {
    const last = node.items.at(-1);
    return last ? pairEnd(text, last) : node.range[1];
  }
  if (isSeq(node) && !node.flow) {
    const last = node.items.at(-1);
    return last && !isBlank(last) ? contentEnd(text, last) : (dashesOf(node).at(-1) ?? node.range[0]) + 1;
  }
  let end = node.range[1];
  while (end > node.range[0] && ' \t\r\n'.includes(text.charAt(end - 1))) end--;
  return end;
}

export function pairEnd(text: string, pair: YamlPair): number {
  return pair.value && !isBlank(pair.value) ? contentEnd(text, pair.value) : colonEnd(pair);
}

export function pairRange(text: string, pair: YamlPair): SourceRange {
  return { start: pair.key.range[0], end: pairEnd(text, pair) };
}

export function commentsIn(text: string): Surroundings['comments'] {
  const comments: Surroundings['comments'][number][] = [];
  let offset = 0;
  let inScalar = false;
  for (const lexeme of new Lexer().lex(text)) {
    if (!inScalar && lexeme.startsWith('#'))
      comments.push({ start: offset, end: offset + lexeme.length, text: lexeme.slice(1) });
    // The lexer's own marks are not in the text.
    if (inScalar || ![CST.DOCUMENT, CST.FLOW_END, CST.SCALAR].includes(lexeme)) offset += lexeme.length;
    inScalar = !inScalar && lexeme === CST.SCALAR;
  }
  return comments;
}

/** Each with its `#`. */
export function commentsWithin(text: string, range: SourceRange): string[] {
  if (!text.slice(range.start, range.end).includes('#')) return [];
  const within = commentsIn(text).filter(({ start }) => range.start <= start && start < range.end);
  return within.map((comment) => `#${comment.text}`.trimEnd());
}
