import { isScalar, parseAllDocuments, visit, isPair, type Node, type Pair } from 'yaml';
import { secretIn } from '../catalog/node-secrets';
import { isSecretName, isSecretValue, secretSpansIn, spanOf } from '../catalog/secrets';
import { formatOf } from '../model/format';
import { readPropertiesFile } from '../formats/properties-file';
import { applyTextEdits, LineIndex, type TextEdit } from '../model/source';
import { indexNodes } from '../model/tree';
import { isValuesFile } from '../project/kinds';
import type { Source } from './request';

// No secret is handed on: a route file with one is refused, and other files go without theirs.

const LEFT_OUT = 'left-out-of-the-export';
const KEY_FILE =
  /\.(jks|jceks|p12|pfx|keystore|key|pem|ppk|keytab)$|(^|\/)(id_(rsa|ecdsa|ed25519)|[^/]*credentials[^/]*\.json)$/i;
/** A name and its value, as Java and XML write them. */
const IN_CODE = [
  /\b(\w+)\s*[(=]\s*"((?:[^"\\\n]|\\.)+)"(?=\s*[);,])/dg,
  /\b(?:name|key)="([^"]+)"\s+value="([^"]+)"/dg,
  /<([\w.-]+)>([^<\s][^<]*)</dg,
];

export const environmentName = (key: string): string =>
  key
    .replace(/^%[^.]+\./, '')
    .replace(/(?<=[a-z])(?=[A-Z])|\W/g, '_')
    .toUpperCase();

export const isKeyFile = (path: string): boolean =>
  KEY_FILE.test(path) && !/(trust|cacert|cert|public)[^/]*$/i.test(path);

export function refuseSecrets({ text, document }: Source, shownPath: string): void {
  for (const { node } of indexNodes(document.nodes).values()) {
    const name = secretIn(node);
    if (name === undefined) continue;
    const { line } = new LineIndex(text).positionAt(node.range.start);
    const what = isSecretName(name) ? `"${name}"` : `A secret in "${name}"`;
    throw new Error(
      `${shownPath}:${String(line)}: ${what} is written in the file, and would be in the export. Write a {{placeholder}} in its place.`,
    );
  }
}

/** A file's text without its secrets, and what to tell the user of each. */
export interface Redacted {
  readonly text: string;
  readonly notes: readonly { readonly line: number; readonly message: string }[];
}

const fromEnvironment = (key: string): string =>
  `${key} is left out. Give it in the environment, as ${environmentName(key)}.`;

function redactedProperties(text: string): Redacted {
  const lines = text.split(/\r\n?|\n/);
  const secrets = readPropertiesFile(text)
    .documents.flat()
    .filter(({ key, value }) => isSecretValue(key, value));
  const goesOn = (line = ''): boolean => /(?<!\\)(\\\\)*\\$/.test(line);
  for (const { key, line } of secrets) {
    let last = line - 1;
    while (goesOn(lines[last])) last++;
    lines.fill('', line, last + 1);
    lines[line - 1] = `# ${key.replace(/\s/g, ' ')} comes from the environment, as ${environmentName(key)}`;
  }
  // An entry that is commented out holds its secret all the same.
  const kept = lines.map((line) => {
    const [, start = '', key = '', value = ''] = /^(\s*[#!]\s*([\w.%-]+)\s*[=:]\s*)(.*)/.exec(line) ?? [];
    return isSecretValue(key, value) ? start : line;
  });
  return { text: kept.join('\n'), notes: secrets.map(({ key, line }) => ({ line, message: fromEnvironment(key) })) };
}

function redactedYamlValues(text: string): Redacted {
  const edits: (TextEdit & { key: string })[] = [];
  const keyOf = (path: readonly unknown[]): string =>
    path
      .filter((part): part is Pair => isPair(part))
      .map(({ key }) => String(isScalar(key) ? key.value : ''))
      .join('.');
  for (const document of parseAllDocuments(text, { schema: 'failsafe' }))
    visit(document, {
      Scalar(place, { value, range }: Node & { value: unknown }, path) {
        const key = keyOf(path);
        if (place === 'key' || !range || !isSecretValue(key, String(value))) return;
        const end = range[0] + text.slice(range[0], range[1]).trimEnd().length;
        edits.push({ key, start: range[0], end, text: `"\${${environmentName(key)}}"` });
      },
    });
  const lines = new LineIndex(text);
  const notes = edits.map(({ key, start }) => ({ line: lines.positionAt(start).line, message: fromEnvironment(key) }));
  return { text: applyTextEdits(text, edits), notes };
}

/** A constant such as `TOKEN = "X-Auth-Token"` names a secret, and is none. */
function redactedCode(text: string): Redacted {
  const named = IN_CODE.flatMap((form) => [...text.matchAll(form)]).filter(
    ([, name = '', value = '']) =>
      isSecretName(name) && !isSecretName(value) && !/^(get|has|is|contains)[A-Z]/.test(name),
  );
  const spans = secretSpansIn(text, named.map(spanOf)).filter(
    ({ start, end }) => !/["\n]|^ \+ /.test(text.slice(start, end)) || text.slice(0, start).endsWith('-----'),
  );
  const lines = new LineIndex(text);
  return {
    text: applyTextEdits(
      text,
      spans.map((span) => ({ ...span, text: LEFT_OUT })),
    ),
    notes: spans.map(({ start }) => ({
      line: lines.positionAt(start).line,
      message: `A secret is left out, and "${LEFT_OUT}" stands in its place.`,
    })),
  };
}

export function redacted(path: string, text: string): Redacted {
  if (!isValuesFile(path)) return redactedCode(text);
  return formatOf(path) === 'yaml' ? redactedYamlValues(text) : redactedProperties(text);
}
