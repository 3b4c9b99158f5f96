import { isAlias, isMap, isScalar, isSeq, type Alias, type Scalar } from 'yaml';
import { MAX_FILE_BYTES, MAX_REPEATED_VALUES, TOO_LARGE } from '../formats/limits';
import { keyOf, parseYaml, type YamlNode, type YamlPair } from '../formats/yaml/syntax';
import { SourceError } from '../model/source';
import { isObject, type Json } from './json';

/** YAML is read some fifty times slower than JSON. */
const MAX_YAML = 3_000_000;
const YAML_TOO_LARGE =
  'The file is larger than 3 MB, the most YAML that Signalbox reads as OpenAPI. JSON may have 10 MB.';
/** To find a line, the text is read as YAML. */
const MAX_LOCATED = 1_000_000;

/** The text may be sound, and is past a limit. */
export class TooMuch extends SourceError {}

const failAt = (start: number, message: string): SourceError => new SourceError(message, { start, end: start });
const rootOf = (text: string): YamlNode | null => parseYaml(text, { uniqueKeys: false }).root;

function scalarOf({ value, type }: Scalar): Json {
  const text = typeof value === 'string' ? value : '';
  if (type !== 'PLAIN') return text;
  if (/^(null|~|)$/.test(text)) return null;
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? Number(text) : text;
}

/** An alias shares its anchor's value, and counts for all that a reader of it would meet. */
class YamlValues {
  readonly #anchors = new Map<string, { value: Json; size: number }>();
  #size = 0;
  #repeated = 0;

  of(node: YamlNode | null): Json {
    if (node === null) return null;
    if (isAlias(node)) return this.#repeat(node);
    const before = this.#size++;
    const value = this.#content(node);
    if (node.anchor) this.#anchors.set(node.anchor, { value, size: this.#size - before });
    return value;
  }

  #content(node: YamlNode): Json {
    if (isScalar(node)) return scalarOf(node);
    if (isSeq(node)) return node.items.map((item) => this.of(item));
    return isMap(node) ? this.#map(node.items) : null;
  }

  #map(pairs: readonly YamlPair[]): Json {
    const entries = pairs.map((pair) => [keyOf(pair), this.of(pair.value)] as const);
    const merged = entries.filter(([key]) => key === '<<').flatMap(([, value]) => value);
    const inherited = merged.toReversed().flatMap((map) => (isObject(map) ? Object.entries(map) : []));
    return Object.fromEntries([...inherited, ...entries.filter(([key]) => key !== '<<')]);
  }

  #repeat({ source, range }: Alias.Parsed): Json {
    const anchor = this.#anchors.get(source);
    if (!anchor) throw failAt(range[0], `The alias *${source} has no anchor that ends before it.`);
    this.#size += anchor.size;
    this.#repeated += anchor.size;
    if (this.#repeated > MAX_REPEATED_VALUES)
      throw failAt(range[0], 'Aliases repeat more than 100,000 values, the most that Signalbox reads.');
    return anchor.value;
  }
}

/** Reads JSON or YAML. Throws `SourceError`. */
export function parseDocument(text: string): Json {
  if (text.length > MAX_FILE_BYTES) throw new TooMuch(TOO_LARGE, { start: 0, end: 0 });
  if (/^\s*\{/.test(text)) {
    try {
      return JSON.parse(text) as Json;
    } catch (error) {
      // A small one may be YAML in braces, and that reader says better where it is broken.
      const { message } = error as Error;
      const offset = Number(/position (\d+)/.exec(message)?.[1] ?? text.length);
      if (text.length > MAX_LOCATED) throw failAt(offset, `Invalid JSON: ${message}.`);
    }
  }
  if (text.length > MAX_YAML) throw new TooMuch(YAML_TOO_LARGE, { start: 0, end: 0 });
  return new YamlValues().of(rootOf(text));
}

/** Finds where pointers lead in a text, or as near as they get. In a large one, it finds nothing. */
export function offsetsIn(text: string): (pointer: readonly string[]) => number | undefined {
  let root: YamlNode | null;
  try {
    if (text.length > MAX_LOCATED) return () => undefined;
    root = rootOf(text);
  } catch {
    return () => undefined;
  }
  return (pointer) => {
    let node = root;
    let offset = 0;
    for (const key of pointer) {
      const pair = isMap(node) ? node.items.find((item) => keyOf(item) === key) : undefined;
      const item = isSeq(node) ? node.items[Number(key)] : undefined;
      offset = (pair?.key ?? item)?.range[0] ?? offset;
      node = pair?.value ?? item ?? null;
    }
    return offset;
  };
}
