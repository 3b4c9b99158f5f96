const MAX_DEPTH = 30;
const MAX_LENGTH = 1_000_000;

/** Where the `${` at that offset ends. -1 where it never does. */
function endOf(text: string, start: number): number {
  let depth = 0;
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at;
  }
  return -1;
}

/**
 * Fills in `${key}` and `${key:default}` as Spring, Quarkus and Blueprint do. One with no value becomes `{{key}}`,
 * so that it is asked for like any other, and so does one that leads back to itself or grows without end.
 */
export class Expansion {
  readonly #done = new Map<string, string | undefined>();
  readonly #open = new Set<string>();

  /** `lookUp` gives a key's text, and whether that is to be expanded in turn. */
  constructor(private readonly lookUp: (key: string) => { value: string; expands: boolean } | undefined) {}

  valueOf(key: string): string | undefined {
    if (this.#done.has(key)) return this.#done.get(key);
    if (this.#open.has(key) || this.#open.size > MAX_DEPTH) return `{{${key}}}`;
    const written = this.lookUp(key);
    this.#open.add(key);
    const value = written?.expands ? this.expand(written.value) : written?.value;
    this.#open.delete(key);
    this.#done.set(key, value);
    return value;
  }

  expand(text: string, depth = 0): string {
    let result = '';
    let copied = 0;
    for (let start = text.indexOf('${'); start >= 0 && depth < MAX_DEPTH; start = text.indexOf('${', copied)) {
      const end = endOf(text, start);
      if (end < 0) break;
      const isEscaped = text[start - 1] === '\\' || text[start - 1] === '$';
      result += text.slice(copied, isEscaped ? start - 1 : start);
      const body = text.slice(start + 2, end);
      result += isEscaped ? `\${${body}}` : this.#reference(body, result.length, depth + 1);
      copied = end + 1;
    }
    return result + text.slice(copied);
  }

  #reference(body: string, lengthSoFar: number, depth: number): string {
    const [written = ''] = /^(?:\$\{[^{}]*\}|[^:])*/.exec(body) ?? [];
    const key = this.expand(written, depth);
    const fallback = written === body ? undefined : body.slice(written.length + 1);
    const value = this.valueOf(key) ?? (fallback === undefined ? undefined : this.expand(fallback, depth));
    return value === undefined || lengthSoFar + value.length > MAX_LENGTH ? `{{${key}}}` : value;
  }
}
