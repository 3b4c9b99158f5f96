// How much of a folder of Java imports: npx tsx scripts/survey-java.ts DIR
// A file counts when every `from` and `to` that a text search finds in its chains is in the model.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../src/formats/encoding';
import { readJava } from '../src/formats/java/document';
import { indexNodes } from '../src/model/tree';

const folder = process.argv[2] ?? '.';
const totals = { files: 0, whole: 0, nodes: 0, opaque: 0 };
for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('.java'),
)) {
  const { text } = decodeText(readFileSync(join(folder, name)));
  const code = text.replace(/("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g, '$1');
  const routes = code.match(/(?<![.\w]\s*)fromF?\(/g)?.length ?? 0;
  if (!code.includes('RouteBuilder') || routes === 0) continue;
  totals.files++;
  try {
    const nodes = [...indexNodes(readJava(text).nodes).values()].map(({ node }) => node);
    const model = JSON.stringify(nodes.map(({ properties, expression }) => [properties, expression]));
    const endpoints = [...code.matchAll(/\b(?:from|to|toD|wireTap|enrich|pollEnrich|inOnly|inOut)\(("[^"\\]*")[,)]/g)];
    const missing = endpoints.map(([, uri = '']) => uri).filter((uri) => !model.includes(uri));
    const found = nodes.filter(({ kind }) => kind === 'from').length;
    totals.nodes += nodes.length;
    totals.opaque += nodes.filter(({ opaque }) => opaque).length;
    if (found >= routes && missing.length === 0) totals.whole++;
    else console.log(`${name}: ${String(found)} of ${String(routes)} routes; missing ${missing.join(' ')}`);
  } catch (error) {
    console.log(`${name}: ${(error as Error).message}`);
  }
}
console.log(totals);
