/** An endpoint URI, with its option values decoded. */
export interface Endpoint {
  readonly scheme: string;
  readonly path: string;
  readonly options: ReadonlyMap<string, string>;
}

interface QueryPart {
  readonly name: string;
  /** As written. */
  readonly source: string;
}

/** Where the query begins. A `?` inside `{{?optional}}` or `${a?.b}` is not it. */
function queryStart(uri: string): number {
  let depth = 0;
  for (let at = 0; at < uri.length; at++) {
    if (uri[at] === '{') depth++;
    else if (uri[at] === '}') depth = Math.max(0, depth - 1);
    else if (uri[at] === '?' && depth === 0) return at;
  }
  return uri.length;
}

export function hasQuery(uri: string): boolean {
  return queryStart(uri) < uri.length;
}

function splitQuery(query: string): QueryPart[] {
  const parts: QueryPart[] = [];
  for (let start = 0; start < query.length;) {
    const nextFrom = (token: string): number => {
      const found = query.indexOf(token, start);
      return found < 0 ? query.length : found + token.length - 1;
    };
    let end = nextFrom('&');
    const [name = ''] = query.slice(start, end).split('=', 1);
    const valueStart = start + name.length + 1;
    if (query.startsWith('RAW(', valueStart)) end = nextFrom(')&');
    else if (query.startsWith('RAW{', valueStart)) end = nextFrom('}&');
    if (name) parts.push({ name, source: query.slice(start, end) });
    start = end + 1;
  }
  return parts;
}

function percentDecode(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

export function unwrapRaw(value: string): string | undefined {
  return /^RAW(\(.*\)|\{.*\})$/s.test(value) ? value.slice(4, -1) : undefined;
}

function decodeValue(value: string): string {
  return unwrapRaw(value) ?? percentDecode(value.replaceAll('+', ' '));
}

/** Camel decodes nothing of what a Kamelet is given. */
const asWritten = (value: string): string => unwrapRaw(value) ?? value;

/** As an option's value must be written to arrive as it is. */
export function encodeValue(value: string): string {
  if (!/[&+%]|^RAW[({]/.test(value)) return value;
  if (!value.includes(')&')) return `RAW(${value})`;
  return value.includes('}&') ? encodeURIComponent(value).replaceAll('(', '%28') : `RAW{${value}}`;
}

function splitUri(uri: string): { scheme: string; path: string; base: string; query: QueryPart[] } {
  const base = uri.slice(0, queryStart(uri));
  // A colon inside a leading placeholder gives its default and does not end a scheme.
  const scheme = /^[^:{‹]*(?=:)/.exec(base)?.[0] ?? base;
  const path = base.slice(scheme.length + 1).replace(/^\/\//, '');
  return { scheme, path, base, query: splitQuery(uri.slice(base.length + 1)) };
}

export function parseUri(uri: string): Endpoint {
  const { scheme, path, query } = splitUri(uri);
  const decode = scheme === 'kamelet' ? asWritten : decodeValue;
  const options = new Map(query.map(({ name, source }) => [name, decode(source.slice(name.length + 1))]));
  return { scheme, path, options };
}

/** Changes one option and leaves the spelling of the others alone. */
export function withOption(uri: string, name: string, value: string | undefined): string {
  const { base, query } = splitUri(uri);
  const changed = value === undefined ? [] : [`${name}=${encodeValue(value)}`];
  const parts = query.flatMap((part) => (part.name === name ? changed : [part.source]));
  if (!query.some((part) => part.name === name)) parts.push(...changed);
  return parts.length > 0 ? `${base}?${parts.join('&')}` : base;
}

export function withPath(uri: string, path: string): string {
  const { scheme, base } = splitUri(uri);
  const slashes = base.startsWith(`${scheme}://`) ? '//' : '';
  return `${scheme}:${slashes}${path}${uri.slice(base.length)}`;
}
