import { isKnownKind } from '../catalog/canonical';
import { EditRefused } from '../model/edit';
import type { RouteNode } from '../model/node';
import { SourceError } from '../model/source';
import { convert } from './convert';
import type { Format } from '../model/format';
import { loadReader, readRoutes } from './read-routes';
import { fragmentOf, type Fragment } from './restructure';

const TOP_LEVEL = /^(\s*(#.*|<!--[^]*?-->)\s*)*(-\s*|<(\w+:)?)(route|from|rest|routeTemplate|routeConfiguration)\b/;

/** Reads steps or routes from YAML or XML text, as they would be written in a file of that format. */
export async function fragmentsIn(
  pasted: string,
  format: Format,
): Promise<{ fragments: Fragment[]; areSteps: boolean }> {
  const lines = pasted
    .replace(/\r\n?/g, '\n')
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const margin = /^\s*/.exec(lines[0] ?? '')?.[0] ?? '';
  const text = lines.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line)).join('\n');
  const [given, areSteps] = [text.startsWith('<') ? 'xml' : 'yaml', !TOP_LEVEL.test(text)];
  const inXml = `<routes>\n${areSteps ? `<route><from uri="direct:a"/>\n${text}\n</route>` : text}\n</routes>`;
  let whole =
    given === 'xml'
      ? inXml
      : areSteps
        ? `- from:\n    uri: direct:a\n    steps:\n${text.replace(/^(?=.)/gm, '      ')}\n`
        : `${text}\n`;
  const refusal = new EditRefused("The clipboard holds no steps or routes in Camel's YAML or XML.");
  await loadReader(`a.${given}`);
  try {
    const pick = (nodes: readonly RouteNode[]): readonly RouteNode[] =>
      areSteps ? (nodes[0]?.children.slice(1) ?? []) : nodes;
    const document = readRoutes(`a.${given}`, whole);
    if (pick(document.nodes).length === 0 || !pick(document.nodes).every(({ kind }) => isKnownKind(kind)))
      throw refusal;
    if (given !== format) {
      const { text: converted, losses } = convert(`a.${given}`, whole, document, format);
      if (losses[0]) throw new EditRefused(`This cannot be pasted into ${format.toUpperCase()}. ${losses[0].message}`);
      whole = converted;
    }
    return { areSteps, fragments: pick(readRoutes(`a.${format}`, whole).nodes).map((node) => fragmentOf(whole, node)) };
  } catch (error) {
    throw error instanceof SourceError ? refusal : error;
  }
}
