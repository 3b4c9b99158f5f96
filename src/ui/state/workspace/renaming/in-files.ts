import { isPair, isScalar, parseAllDocuments, visit } from 'yaml';
import { readPropertiesFile } from '../../../../formats/properties-file';
import { quotings, scalar } from '../../../../formats/yaml/emit';
import { formatOf } from '../../../../model/format';
import { applyTextEdits, LineIndex, SourceError, type TextEdit } from '../../../../model/source';
import { holdsRoutes, isSignalboxFile, isValuesFile } from '../../../../project/kinds';
import { renamedInRoutes } from './in-routes';
import { renamedProperty, renamedUris, renamedValue, type Renaming } from './values';

/** `renamed` is given each text with the keys that lead to it. A key is a text too: stand-ins are named by endpoints. */
function renamedInYaml(text: string, renamed: (keys: readonly string[], value: string) => string): string {
  const edits: TextEdit[] = [];
  for (const document of parseAllDocuments(text, { schema: 'failsafe' })) {
    const [error] = document.errors;
    if (error) throw new SourceError(error.message, { start: error.pos[0], end: error.pos[1] });
    visit(document, {
      Scalar(place, { value, range, type = '' }, ancestors) {
        if (!range || type.startsWith('BLOCK')) return;
        const keys = ancestors.filter(isPair).map(({ key }) => (isScalar(key) ? String(key.value) : ''));
        const changed = renamed(place === 'key' ? [] : keys, String(value));
        if (changed === value) return;
        edits.push({ start: range[0], end: range[1], text: scalar(changed, quotings[type]) });
      },
    });
  }
  return applyTextEdits(text, edits);
}

function renamedInProperties(text: string, renaming: Renaming): string {
  const lines = new LineIndex(text);
  const edits = readPropertiesFile(text)
    .documents.flat()
    .flatMap(({ key, value, line }): TextEdit[] => {
      const changed = renamedProperty(key, value, renaming);
      if (changed === value) return [];
      const start = lines.offsetAt({ line, column: 1 });
      // Java's own writer puts a backslash before each colon and equals sign.
      const spellings = [(plain: string) => plain, (plain: string) => plain.replace(/[:=]/g, '\\$&')];
      const written = (/.*/.exec(text.slice(start))?.[0] ?? '').trimEnd();
      const spelt = spellings.find((spelling) => written.endsWith(spelling(value)));
      if (!spelt) throw new SourceError('Write this value on one line, without escapes.', { start, end: start });
      const end = start + written.length;
      return [{ start: end - spelt(value).length, end, text: spelt(changed) }];
    });
  return applyTextEdits(text, edits);
}

const JAVA_TOKEN = /\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|'(?:[^'\\\n]|\\.)+'|"((?:[^"\\\n]|\\.)*)"(?=(\s*\+(?!\s*"\?))?)/g;

/** Each literal that is a URI, unless more is added to its name. */
function renamedInJava(text: string, renaming: Renaming): string {
  return text.replace(JAVA_TOKEN, (token, literal?: string, plus?: string) => {
    if (literal === undefined || (plus && !literal.includes('?'))) return token;
    return `"${renamedUris(literal, renaming)}"`;
  });
}

/** For any file of a project. Throws `SourceError` or `EditRefused`. */
export function renamedInFile(path: string, text: string, renaming: Renaming): string {
  if (!text.includes(renaming.from.name)) return text;
  const format = formatOf(path);
  if (format === 'java') return renamedInJava(text, renaming);
  if (isSignalboxFile(path))
    return renamedInYaml(text, (keys, value) =>
      keys[0] === 'properties'
        ? renamedProperty(keys.slice(1).join('.'), value, renaming)
        : renamedValue(keys.at(-1) ?? '', value, renaming),
    );
  if (isValuesFile(path) && format === 'yaml')
    return renamedInYaml(text, (keys, value) => renamedProperty(keys.join('.'), value, renaming));
  if (isValuesFile(path)) return renamedInProperties(text, renaming);
  return holdsRoutes(path, text) ? renamedInRoutes(path, text, renaming) : text;
}
