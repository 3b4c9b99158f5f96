export interface Tokenizing {
  readonly token: string;
  readonly endToken?: string;
  readonly includeTokens: boolean;
  readonly xml: boolean;
  readonly inheritNamespaceTagName?: string;
  /** Made of `token`, where that is a regular expression. */
  readonly pattern?: RegExp;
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

/** Like Camel's, it reads text and not XML, so an element inside one of the same name ends it. */
function elements(text: string, { token, inheritNamespaceTagName: outer }: Tokenizing): string[] {
  const name = `(?:[\\w.-]+:)?${tagNameOf(token)}`;
  const outerTag =
    outer && outer !== '*' ? new RegExp(`<(?:[\\w.-]+:)?${tagNameOf(outer)}(\\s[^>]*)?>`).exec(text)?.[1] : undefined;
  const inherited = [...(outerTag ?? '').matchAll(/\s(xmlns(?::[\w.-]+)?)\s*=\s*("[^"]*"|'[^']*')/g)];
  const [opening, closing] = [new RegExp(`<${name}(?:\\s[^<>]*?)?(/?)>`, 'g'), new RegExp(`</${name}\\s*>`, 'g')];
  const parts: string[] = [];
  for (let start; (start = opening.exec(text));) {
    const [tag, slash = ''] = start;
    closing.lastIndex = opening.lastIndex;
    if (!slash && !closing.test(text)) break;
    const rest = slash ? '' : text.slice(opening.lastIndex, (opening.lastIndex = closing.lastIndex));
    const added = inherited
      .filter(([, prefix = '']) => !tag.includes(`${prefix}=`))
      .map(([declaration]) => declaration);
    parts.push(`${tag.slice(0, -1 - slash.length)}${added.join('')}${slash}>${rest}`);
  }
  return parts;
}

export function tokensOf(text: string, how: Tokenizing): string[] {
  if (how.xml) return elements(text, how);
  if (how.endToken !== undefined) return between(text, how);
  const parts = text.split(how.pattern ?? how.token);
  // Java's scanner passes over one delimiter at each end.
  return parts.filter((part, at) => part !== '' || (at > 0 && at < parts.length - 1));
}
