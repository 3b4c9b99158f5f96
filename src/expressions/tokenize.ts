import { javaRegex } from './simple/regex';

export interface Tokenizing {
  readonly token: string;
  readonly endToken?: string;
  readonly includeTokens: boolean;
  readonly xml: boolean;
  readonly inheritNamespaceTagName?: string;
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const tagNameOf = (token: string): string => escaped(token.replace(/^<|>$/g, ''));

function between(text: string, { token, endToken = '', includeTokens }: Tokenizing): string[] {
  const parts: string[] = [];
  for (let start = text.indexOf(token); start >= 0;) {
    const end = text.indexOf(endToken, start + token.length);
    if (end < 0) break;
    parts.push(includeTokens ? text.slice(start, end + endToken.length) : text.slice(start + token.length, end));
    start = text.indexOf(token, end + endToken.length);
  }
  return parts;
}

function closingTagsFor(xml: string): string {
  const open: string[] = [];
  for (const [, slash, name = '', selfClosing] of xml.matchAll(/<(\/?)([^\s<>/?!]+)[^<>]*?(\/?)>/g)) {
    if (slash) open.shift();
    else if (!selfClosing) open.unshift(name);
  }
  return open.map((name) => `</${name}>`).join('');
}

/** Like Camel's, it reads text and not XML, so an element inside one of the same name ends it. */
function elements(text: string, { token, inheritNamespaceTagName: outer }: Tokenizing): string[] {
  const name = `(?:[\\w.-]+:)?${tagNameOf(token)}`;
  const outerTag =
    outer && outer !== '*' ? new RegExp(`<(?:[\\w.-]+:)?${tagNameOf(outer)}(\\s[^>]*)?>`).exec(text)?.[1] : undefined;
  const inherited = [...(outerTag ?? '').matchAll(/\s(xmlns(?::[\w.-]+)?)\s*=\s*("[^"]*"|'[^']*')/g)];
  const [opening, closing] = [new RegExp(`<${name}(?:\\s[^<>]*?)?(/?)>`, 'g'), new RegExp(`</${name}\\s*>`, 'g')];
  const parts: string[] = [];
  // With `*`, each part is wrapped in all that stands before the first.
  let before: string | undefined;
  for (let start; (start = opening.exec(text));) {
    const [tag, slash = ''] = start;
    closing.lastIndex = opening.lastIndex;
    if (!slash && !closing.test(text)) break;
    const rest = slash ? '' : text.slice(opening.lastIndex, (opening.lastIndex = closing.lastIndex));
    const added = inherited
      .filter(([, prefix = '']) => !tag.includes(`${prefix}=`))
      .map(([declaration]) => declaration);
    const element = `${tag.slice(0, -1 - slash.length)}${added.join('')}${slash}>${rest}`;
    if (outer === '*') before ??= text.slice(0, start.index);
    parts.push(before === undefined ? element : before + element + closingTagsFor(before));
  }
  return parts;
}

/** As Java's scanner does: it passes over one delimiter before each token, and an empty match ends none. */
export function scan(text: string, pattern: string): string[] {
  const delimiter = new RegExp(javaRegex(pattern, 'all'));
  const nextFrom = (index: number): RegExpExecArray | null => {
    delimiter.lastIndex = index;
    return delimiter.exec(text);
  };
  const tokens: string[] = [];
  for (let at = 0; ;) {
    const leading = nextFrom(at);
    if (leading?.index === at) at += leading[0].length;
    if (at >= text.length) return tokens;
    const next = nextFrom(at);
    const isEmptyHere = next?.index === at && next[0] === '';
    const end = (isEmptyHere ? nextFrom(at + 1) : next)?.index ?? text.length;
    tokens.push(text.slice(at, end));
    at = end;
  }
}

export function tokensOf(text: string, how: Tokenizing): string[] {
  if (how.xml) return elements(text, how);
  return how.endToken === undefined ? scan(text, how.token) : between(text, how);
}
