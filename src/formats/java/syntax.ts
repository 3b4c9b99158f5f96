import type { SyntaxNode, Tree } from '@lezer/common';
import { parser } from '@lezer/java';
import type { Surroundings } from '../../model/edit';
import { SourceError, type SourceRange } from '../../model/source';
import { withinGrammar } from './beyond-grammar';
import { MAX_FILE_BYTES, MAX_NESTING, TOO_DEEP, TOO_LARGE } from '../limits';

/** The parser flattens a tree that is deeper than 2,500. */
const MAX_TREE_DEPTH = 2400;
const LITERALS_AND_COMMENTS = /"""(?:[^\\]|\\[^])*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\//g;

const errorAt = (offset: number, message: string): SourceError =>
  new SourceError(message, { start: offset, end: offset });

/** The parser ends a text block too early where quotes stand just before the last three. */
const withTameTextBlocks = (text: string): string =>
  text.replace(LITERALS_AND_COMMENTS, (token) =>
    token.startsWith('"""') ? `"""${token.slice(3, -3).replaceAll('"', "'")}"""` : token,
  );

/**
 * The parser recovers from anything, slowly. This finds a cut-off or overly deep file first, and throws `SourceError`.
 * It gives the text with its literals and comments blanked.
 */
export function checkedCode(text: string): string {
  if (text.length > MAX_FILE_BYTES) throw errorAt(0, TOO_LARGE);
  const code = text.replace(LITERALS_AND_COMMENTS, (token) => ' '.repeat(token.length));
  const open: number[] = [];
  for (const { 0: bracket, index } of code.matchAll(/[(){}]|\/\*|"/g)) {
    if (bracket === '/*' || bracket === '"') throw errorAt(index, `Invalid Java: this ${bracket} is never closed.`);
    if (bracket === '(' || bracket === '{') open.push(index);
    else if (text[open.pop() ?? -1] !== (bracket === ')' ? '(' : '{'))
      throw errorAt(index, `Invalid Java: this ${bracket} closes nothing.`);
    if (open.length > MAX_NESTING) throw errorAt(index, TOO_DEEP);
  }
  const last = open.at(-1);
  if (last !== undefined)
    throw errorAt(last, `Invalid Java: this ${text.charAt(last)} is never closed. Is the file cut off?`);
  return code;
}

export function parseJava(text: string): SyntaxNode {
  const code = checkedCode(text);
  const tamed = text.includes('"""') ? withTameTextBlocks(text) : text;
  const parse = parser.configure({ strict: true }).startParse(withinGrammar(tamed, code));
  let tree: Tree | null;
  try {
    // The parser gives up on a long chain of calls, which is what a route is, unless its count of them is reset.
    while (!(tree = parse.advance())) Object.assign(parse, { bigReductionCount: 0 });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const offset = Number(/\d+/.exec(error.message)?.[0] ?? 0);
    const found = /\S{1,30}/.exec(text.slice(offset, offset + 200))?.[0];
    throw errorAt(offset, `Invalid Java: ${found ? `"${found}" is not expected here` : 'the file ends too soon'}.`);
  }
  let depth = 0;
  tree.iterate({
    enter({ from }) {
      if (++depth > MAX_TREE_DEPTH)
        throw errorAt(from, 'This statement has over 2,000 calls, the most that Signalbox opens.');
    },
    leave: () => void depth--,
  });
  return tree.topNode;
}

/** Without punctuation and comments. */
export function partsOf(node: SyntaxNode | null): SyntaxNode[] {
  const parts: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling)
    if (/^\w/.test(child.name) && !child.name.endsWith('Comment')) parts.push(child);
  return parts;
}

export const rangeOf = ({ from, to }: SyntaxNode): SourceRange => ({ start: from, end: to });

export function commentsIn(text: string): Surroundings['comments'] {
  return [...text.matchAll(LITERALS_AND_COMMENTS)]
    .filter(([token]) => token.startsWith('/'))
    .map(({ 0: token, index }) => ({
      start: index,
      end: index + token.length,
      text: token.slice(2, token[1] === '*' ? -2 : undefined),
    }));
}

const ESCAPED: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ', '\n': '' };

function withoutMargin(block: string): string {
  const lines = block.split(/\r?\n/).slice(1);
  const margin = lines.reduce(
    (least, line, at) => (line.trim() || at === lines.length - 1 ? Math.min(least, line.search(/\S|$/)) : least),
    Infinity,
  );
  return lines.map((line) => line.slice(margin).trimEnd()).join('\n');
}

/** The text of a string, character or text block literal. */
export function decodeLiteral(source: string): string {
  const inside = source.startsWith('"""') ? withoutMargin(source.slice(3, -3)) : source.slice(1, -1);
  return inside.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3]?[0-7]{1,2})|([^]))/g,
    (_, hex?: string, octal?: string, letter: string = '') =>
      (hex ?? octal) ? String.fromCharCode(parseInt(hex ?? octal ?? '', hex ? 16 : 8)) : (ESCAPED[letter] ?? letter),
  );
}

/** JSON's escapes are Java's. It never writes a line break or a quote as `\u`, which Java would read too early. */
export const stringLiteral = (text: string): string => JSON.stringify(text);
