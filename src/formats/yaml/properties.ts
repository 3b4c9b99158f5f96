import { isMap, isNode, isScalar, isSeq, LineCounter, parseAllDocuments, type Document } from 'yaml';
import { MAX_FILE_BYTES, MAX_NESTING } from '../limits';
import { withoutLoneCrs } from '../lines';
import type { PropertiesFile, PropertyEntry } from '../properties-file';

const MAX_ENTRIES = 100_000;

function entriesOf(document: Document.Parsed, lines: LineCounter): PropertyEntry[] {
  const entries: PropertyEntry[] = [];
  // An alias has no place of its own below it, so its entries take its line.
  const visit = (key: string, value: unknown, node: unknown, outerLine: number, depth: number): void => {
    if (depth > MAX_NESTING || entries.length > MAX_ENTRIES) throw new Error('It has too many or too deep values');
    const line = isNode(node) && node.range ? lines.linePos(node.range[0]).line : outerLine;
    if (typeof value !== 'object' || value === null) {
      entries.push({ key, value: typeof value === 'string' && !/^(~|null)$/.test(value) ? value : '', line });
    } else if (Array.isArray(value)) {
      if (value.every((item) => typeof item === 'string')) entries.push({ key, value: value.join(','), line });
      for (const [at, item] of value.entries())
        visit(`${key}[${String(at)}]`, item, isSeq(node) && node.items[at], line, depth + 1);
    } else {
      const pairs = isMap(node) ? node.items : [];
      const nodes = new Map(pairs.map((pair) => [isScalar(pair.key) && pair.key.value, pair.value]));
      for (const [name, item] of Object.entries(value))
        visit(key === '' ? name : `${key}.${name}`, item, nodes.get(name), line, depth + 1);
    }
  };
  visit('', document.toJS() ?? {}, document.contents, 1, 0);
  return entries.filter(({ key }) => key !== '');
}

/** Reads an `application.yml` as Spring and Quarkus do: nested keys are joined by dots. Values stay as typed. */
export function readYamlProperties(text: string): PropertiesFile {
  const lineCounter = new LineCounter();
  const refused = (offset: number, cause: string): PropertiesFile => {
    const { line, col } = lineCounter.linePos(offset);
    const message = `Invalid YAML: ${cause.split(/ at line|\n/)[0] ?? ''}.`;
    return { documents: [], fault: { line: line || 1, column: col || 1, message } };
  };
  if (text.length > MAX_FILE_BYTES) return refused(0, 'It is larger than 10 MB');
  try {
    const documents = [...parseAllDocuments(withoutLoneCrs(text), { schema: 'failsafe', merge: true, lineCounter })];
    const [error] = documents.flatMap(({ errors }) => errors);
    if (error) return refused(error.pos[0], error.message);
    return { documents: documents.map((document) => entriesOf(document, lineCounter)) };
  } catch (error) {
    return refused(0, (error as Error).message);
  }
}
