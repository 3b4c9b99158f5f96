import { isKnownKind } from '../catalog/canonical';
import { EditRefused, type RouteDocument } from '../model/edit';
import type { Format } from '../model/format';
import type { RouteNode } from '../model/node';
import { SourceError } from '../model/source';
import { convert } from './convert';
import { columnOf } from './lines';
import { linesFrom } from './passage';
import { loadReader, readRoutes } from './read-routes';
import type { Fragment } from './restructure';

const LEADING_COMMENTS = /^(?:\s+|#.*|<!--[^]*?-->)*/;
const TOP_LEVEL = /^(-\s*|<(\w+:)?)(route|from|rest|routeTemplate|routeConfiguration)\b/;
/** The other format has these elsewhere, so they are pasted only into their own. */
const DEFINITION =
  /^(-\s*|<(\w+:)?)(beans|dataFormats|restConfiguration|templatedRoute)\b|^-\s*(errorHandler|onException|onCompletion|intercept)/;

function withoutMargin(pasted: string): string {
  const lines = pasted
    .replace(/\r\n?/g, '\n')
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const margin = /^\s*/.exec(lines[0] ?? '')?.[0] ?? '';
  return lines.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line)).join('\n');
}

/** A file that holds the text. */
function fileAround(text: string, format: Format, areSteps: boolean): string {
  if (format === 'xml')
    return `<routes>\n${areSteps ? `<route><from uri="direct:a"/>\n${text}\n</route>` : text}\n</routes>`;
  return areSteps ? `- from:\n    uri: direct:a\n    steps:\n${text.replace(/^(?=.)/gm, '      ')}\n` : `${text}\n`;
}

/** A comment that belongs to none of the nodes was pasted too, so it goes above the next one, or else the last. */
function fragmentsOf(text: string, document: RouteDocument, nodes: readonly RouteNode[]): Fragment[] {
  const { comments, extentOf } = document.surroundings();
  const extents = nodes.map(({ range }) => extentOf?.(range) ?? range);
  const loose = nodes.map((): string[] => []);
  for (const { start, end } of comments) {
    if (extents.some((extent) => extent.start <= start && start < extent.end)) continue;
    const next = extents.findIndex((extent) => start < extent.start);
    loose.at(next)?.push(...linesFrom(columnOf(text, start), text.slice(start, end)));
  }
  return nodes.map((draft, at) => {
    const passage = document.passageOf?.(draft);
    return { draft, passage: passage && { ...passage, above: [...(loose[at] ?? []), ...passage.above] } };
  });
}

/** Reads steps or routes from YAML or XML text, as they would be written in a file of that format. */
export async function fragmentsIn(
  pasted: string,
  format: Format,
): Promise<{ fragments: Fragment[]; areSteps: boolean }> {
  const text = withoutMargin(pasted);
  const given = text.startsWith('<') ? 'xml' : 'yaml';
  const first = text.replace(LEADING_COMMENTS, '');
  const areSteps = !TOP_LEVEL.test(first) && !(given === format && DEFINITION.test(first));
  const pick = ({ nodes }: RouteDocument): readonly RouteNode[] =>
    areSteps ? (nodes[0]?.children.slice(1) ?? []) : nodes;
  const refusal = new EditRefused("The clipboard holds no steps or routes in Camel's YAML or XML.");
  await loadReader(`a.${given}`);
  try {
    let whole = fileAround(text, given, areSteps);
    let document = readRoutes(`a.${given}`, whole);
    if (pick(document).length === 0 || !pick(document).every(({ kind }) => isKnownKind(kind))) throw refusal;
    if (given !== format) {
      const { text: converted, losses } = convert(`a.${given}`, whole, document, format);
      if (losses[0]) throw new EditRefused(`This cannot be pasted into ${format.toUpperCase()}. ${losses[0].message}`);
      whole = converted;
      document = readRoutes(`a.${format}`, whole);
    }
    return { areSteps, fragments: fragmentsOf(whole, document, pick(document)) };
  } catch (error) {
    throw error instanceof SourceError ? refusal : error;
  }
}
