import { functionEnd, opening } from './simple/spans';

// What an expression reads of a message, each as an expression of the same language.

const MAX_OPERANDS = 12;
const LITERAL = /^(?:'[^']*'|"[^"]*"|[-+]?[\d.]+|(?:true|false|null)(?:\(\))?)$/;
const OPERATOR = /\s(?:and|or)\s|[!=<>]=|[=<>]/y;

function functionsIn(text: string): string[] {
  const found: string[] = [];
  for (let at = 0; at < text.length; at++) {
    if (!opening(text, at)) continue;
    const end = functionEnd({ text, offset: 0 }, at);
    found.push(text.slice(at, end));
    at = end - 1;
  }
  return found;
}

/** Calls back for each place that is outside quotes, with how many brackets are open before it. */
function scan(text: string, visit: (at: number, depth: number) => void): void {
  let quote: string | undefined;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (quote) quote = character === quote ? undefined : quote;
    else if (character === "'" || character === '"') quote = character;
    else {
      if (')]'.includes(character)) depth--;
      visit(at, depth);
      if ('(['.includes(character)) depth++;
    }
  }
}

/** The sides of its comparisons, but for those that are written out. */
function sidesOf(text: string): string[] {
  const sides: string[] = [];
  let start = 0;
  scan(text, (at, depth) => {
    OPERATOR.lastIndex = at;
    if (depth > 0 || at < start || !OPERATOR.test(text)) return;
    sides.push(text.slice(start, at));
    start = OPERATOR.lastIndex;
  });
  return [...sides, text.slice(start)].map((side) => side.trim()).filter((side) => side && !LITERAL.test(side));
}

/** Of `/order[@qty > 5]`, it is `/order/@qty` that was compared. */
function xpathOperandsOf(side: string): string[] {
  const brackets: number[] = [];
  scan(side, (at, depth) => {
    if (depth === 0 && '[]'.includes(side.charAt(at))) brackets.push(at);
  });
  const [open, close] = brackets.slice(-2);
  const test = open === undefined ? '' : side.slice(open + 1, close);
  const paths = sidesOf(test);
  const isComparison = /[=<>]/.test(test) && paths.every((path) => /^[\w@./:*-]+(text\(\))?$/.test(path));
  if (!isComparison) return [side];
  return paths.map((path) => (path.startsWith('/') ? path : `${side.slice(0, open)}/${path}`));
}

/** Of `$.items[?(@.qty > 5)]`, it is the `qty` of each item, or that of `items` itself where that is one object. */
function jsonPathOperandsOf(text: string): string[] {
  const [, start, filter = ''] = /^(.*?)\.?\[\?\((.*)\)\]/s.exec(text) ?? [];
  if (start === undefined) return [];
  const bare = filter.replace(/(?<!\[)('[^']*'|"[^"]*")(?!\])/g, '');
  const paths = bare.match(/[@$](?:\.[\w-]+(?:\(\))?|\[[^\]]*\])+/g) ?? [];
  return paths.map((path) => (path.startsWith('$') ? path : `${start}[?(@)]${path.slice(1)}`));
}

function allOperandsOf(language: string, text: string): string[] {
  if (language === 'simple' || language === 'csimple') return functionsIn(text);
  if (language === 'xpath') return sidesOf(text).flatMap(xpathOperandsOf);
  if (language === 'jsonpath') return jsonPathOperandsOf(text);
  return language === 'jq' && !text.includes('|') ? sidesOf(text) : [];
}

/** For text that compiles. */
export function operandsOf(language: string, text: string): string[] {
  return [...new Set(allOperandsOf(language, text.trim()))].slice(0, MAX_OPERANDS);
}
