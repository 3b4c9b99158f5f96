import type { CatalogReader } from '../catalog/types';
import type { Finding } from '../engine/findings';
import { convert } from '../formats/convert';
import { formatOf } from '../model/format';
import { readRoutes } from '../formats/read-routes';
import { Linter } from '../lint';
import { grouped } from '../lint/subject';
import { LineIndex } from '../model/source';
import { indexNodes } from '../model/tree';
import type { ProjectFile } from '../project/project';
import type { Content, ExportedProject, ProjectRequest, Source } from './request';

const MAX_SHOWN = 5;

interface Leaving {
  readonly source: Source;
  readonly file: ProjectFile;
  /** Its nodes are those of the source, and so have places there. */
  readonly isVerbatim: boolean;
}

/** A file that was converted has lost its old spellings, so it is judged as it leaves. */
function asItLeaves({ project }: ProjectRequest, source: Source, { files }: ExportedProject): Leaving {
  const { path, text, document } = source;
  const format = formatOf(path) ?? 'yaml';
  const file = project.describe({ path, nodes: document.nodes });
  const isCopy = (content: Content): boolean =>
    typeof content === 'string' ? content === text : content.copyOf === path;
  if (format === 'java' || [...files.values()].some(isCopy)) return { source, file, isVerbatim: true };
  const converted = convert(path, text, document, format, file.context.camel);
  return { source, file: { ...file, nodes: readRoutes(path, converted.text).nodes }, isVerbatim: false };
}

function lineFor(
  { source, file, isVerbatim }: Leaving,
  { node, message }: Finding,
  shown: ProjectRequest['shown'],
): string {
  const start = isVerbatim ? indexNodes(file.nodes).get(node)?.node.range.start : undefined;
  const place = start === undefined ? undefined : new LineIndex(source.text).positionAt(start);
  return `${shown(source.path)}${place ? `:${String(place.line)}:${String(place.column)}` : ''}: ${message}`;
}

/** Throws where Camel would not start the exported routes. */
export async function requireStartable(
  request: ProjectRequest,
  exported: ExportedProject,
  readCatalog: CatalogReader,
): Promise<void> {
  // A service unit is for the Camel of 2009, of which the catalog knows nothing.
  if (request.target === 'jbi') return;
  const all = request.sources.map((source) => asItLeaves(request, source, exported));
  const lines: string[] = [];
  for (const module of grouped(all, ({ file }) => file.context.folder)) {
    const linter = new Linter(
      module.map(({ file }) => file),
      readCatalog,
    );
    for (const leaving of module) {
      const errors = (await linter.findingsOf(leaving.file)).filter(({ kind }) => kind === 'invalid');
      lines.push(...errors.map((finding) => lineFor(leaving, finding, request.shown)));
    }
  }
  if (lines.length === 0) return;
  const more = lines.length > MAX_SHOWN ? [`And ${String(lines.length - MAX_SHOWN)} more.`] : [];
  throw new Error(
    [...lines.slice(0, MAX_SHOWN), ...more, 'Camel would not start with this, so nothing is exported.'].join('\n'),
  );
}
