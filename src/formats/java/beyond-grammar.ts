import { applyTextEdits, type TextEdit } from '../../model/source';

// Valid Java that the parser's grammar refuses is rewritten for it, with every offset kept. No route depends on it.

/** The grammar takes the words of module declarations for keywords even after a dot, and `to` is one. */
const MODULE_WORDS = /\b(to|with|open|opens|uses|module|exports|requires|provides|transitive)\b/g;
/** It reads the `>>` that ends nested type arguments as a shift. */
const INNER_TYPE_ARGUMENTS = /<(?<=<[\w\s,.?[\]@&]{1,300}<)[\w\s,.?[\]@&]*>/g;
const MAX_TYPE_DEPTH = 8;
/** `case Circle c when c.isBig() ->` and `case null, default ->` */
const CASE_PATTERN = /(?<=\bcase\s)\s*(?:null\s*,|[\w.]+(?:\s*[(<]|(?:\[\])*\s+\w))[^;{}]{0,500}?(?=->|:(?!:))/g;
/** What follows the type in `instanceof Point(int x, int y)`. */
const RECORD_PATTERN = /\((?<=\binstanceof\s{1,9}[\w.]{1,200}\()(?:[^()]|\([^()]*\))*\)/g;

const blank = (text: string): string => ' '.repeat(text.length);

function editsFor(code: string, pattern: RegExp, rewrite: (found: string) => string): TextEdit[] {
  return [...code.matchAll(pattern)].map(({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
    text: rewrite(found),
  }));
}

/** `code` is the text with its literals and comments blanked. */
export function withinGrammar(text: string, code: string): string {
  let result = text;
  let left = code;
  const rewrite = (pattern: RegExp, replacement: (found: string) => string): boolean => {
    const edits = editsFor(left, pattern, replacement);
    result = applyTextEdits(result, edits);
    left = applyTextEdits(left, edits);
    return edits.length > 0;
  };
  rewrite(MODULE_WORDS, (word) => `_${word.slice(1)}`);
  if (code.includes('case')) rewrite(CASE_PATTERN, (pattern) => `_${blank(pattern.slice(1))}`);
  if (code.includes('instanceof')) rewrite(RECORD_PATTERN, blank);
  for (let depth = 0; depth < MAX_TYPE_DEPTH && left.includes('>>'); depth++)
    if (!rewrite(INNER_TYPE_ARGUMENTS, blank)) break;
  return result;
}
