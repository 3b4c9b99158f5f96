import type { Finding } from '../engine/findings';
import { Linter } from '../lint';
import { topologyOf } from '../lint/topology';
import { isTestSource } from '../project/kinds';
import type { ProjectFile } from '../project/project';
import type { WorkerApi } from './protocol';

/** The longest that running routes wait for the linter. */
const SLICE_MS = 10;

const catalog = new Map<string, Promise<unknown>>();

function readCatalog(path: string): Promise<unknown> {
  // The worker's own script lies in assets/.
  const content =
    catalog.get(path) ??
    fetch(location.href.replace(/assets\/[^/]*$/, `catalog/${path}.json`)).then(
      (response): unknown => (response.ok ? response.json() : undefined),
      () => void catalog.delete(path),
    );
  catalog.set(path, content);
  return content;
}

const files = new Map<string, ProjectFile>();
/** By the folder of its module. */
let linters = new Map<string, Linter>();

function linterFor(file: ProjectFile): Linter {
  const { folder } = file.context;
  const ofModule = (): ProjectFile[] =>
    [...files.values()].filter(({ path, context }) => context.folder === folder && !isTestSource(path));
  if (isTestSource(file.path)) return new Linter([...ofModule(), file], readCatalog);
  const linter = linters.get(folder) ?? new Linter(ofModule(), readCatalog);
  linters.set(folder, linter);
  return linter;
}

async function lint(path: string): Promise<Finding[]> {
  const file = files.get(path);
  return file ? linterFor(file).findingsOf(file) : [];
}

const isMistake = ({ kind }: Finding): boolean => kind === 'invalid' || kind === 'warning';

export const linting: Pick<WorkerApi, 'update' | 'lint' | 'mistakes' | 'topology'> = {
  update(changed, removed) {
    for (const file of changed) files.set(file.path, file);
    for (const path of removed) files.delete(path);
    linters = new Map();
  },
  lint,
  async mistakes(paths) {
    const lintersAtFirst = linters;
    const byPath = new Map<string, Finding[]>();
    let sliceEnd = performance.now() + SLICE_MS;
    for (const path of paths) {
      const found = (await lint(path)).filter(isMistake);
      if (found.length > 0) byPath.set(path, found);
      if (performance.now() < sliceEnd) continue;
      await new Promise((resolve) => setTimeout(resolve));
      if (linters !== lintersAtFirst) return undefined;
      sliceEnd = performance.now() + SLICE_MS;
    }
    return byPath;
  },
  topology: (paths, running) =>
    topologyOf(
      paths.flatMap((path) => files.get(path) ?? []),
      running,
    ),
};
