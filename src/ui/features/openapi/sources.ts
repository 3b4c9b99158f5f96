// Where the document to import comes from: the project, or files that the user picks.

import { decodeText } from '../../../formats/encoding';
import { MAX_FILE_BYTES, TOO_LARGE } from '../../../formats/limits';
import { OpenApiError } from '../../../openapi/documents';
import type { Contract } from '../../../openapi/operation';
import { readContract } from '../../../openapi/read';
import { isSignalboxFile, isValuesFile } from '../../../project/kinds';
import { nameOf } from '../../../project/paths';
import { messageOf } from '../../kit/notices';
import { onDisk } from '../../state/workspace/disk';
import { inFolder, project, settled } from '../../state/workspace/project';
import { useWorkspace } from '../../state/workspace/store';

export interface Source {
  /** In the whole project, or the name of a picked file. */
  readonly path: string;
  /** The texts of the picked files, by their names. */
  readonly picked?: ReadonlyMap<string, string>;
}

const MAX_CANDIDATES = 100;
const LIKELY = /api|swagger|spec|contract/i;

const looksLikeOpenApi = (text = ''): boolean => /(^|[{,])\s*["']?(openapi|swagger)["']?\s*:\s*["']?\d/m.test(text);

/** Of a large project, only the files with the likeliest names are looked into. */
export function documentsOfProject(): Promise<string[]> {
  const { paths = [], routeFiles = [] } = useWorkspace.getState().project ?? {};
  const isOther = (path: string): boolean =>
    isValuesFile(path) || isSignalboxFile(path) || routeFiles.includes(inFolder(path));
  const candidates = paths
    .filter((path) => /\.(json|ya?ml)$/i.test(path) && !isOther(path))
    .sort((a, b) => Number(LIKELY.test(b)) - Number(LIKELY.test(a)))
    .slice(0, MAX_CANDIDATES);
  // One that cannot be read is offered by its name, so that choosing it says why.
  const isOffered = (path: string): boolean => {
    const text = project.sources.text(path);
    return text === undefined ? LIKELY.test(nameOf(path)) : looksLikeOpenApi(text);
  };
  return settled(() => candidates.filter(isOffered));
}

async function textOf(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name}: ${TOO_LARGE}`);
  try {
    return decodeText(new Uint8Array(await file.arrayBuffer())).text;
  } catch (error) {
    throw new Error(`${file.name}: ${messageOf(error)}`, { cause: error });
  }
}

export async function sourceOfPicked(files: readonly File[]): Promise<Source> {
  const picked = new Map<string, string>();
  for (const file of files) picked.set(file.name, await textOf(file));
  const names = [...picked.keys()];
  return { path: names.find((name) => looksLikeOpenApi(picked.get(name))) ?? names[0] ?? '', picked };
}

function readFromProject(path: string): string | undefined {
  const text = project.sources.text(path);
  const content = onDisk(path)?.content;
  if (text === undefined && content && 'cause' in content) throw new OpenApiError(`${path}: ${content.cause}`);
  return text;
}

export async function contractOf({ path, picked }: Source): Promise<Contract> {
  // A browser does not tell the folders of picked files.
  if (picked) return readContract(path, (location) => picked.get(nameOf(location)));
  const outcome = await settled(() => {
    try {
      return readContract(path, readFromProject);
    } catch (error) {
      // A file that it lacks may be on its way.
      return error as Error;
    }
  });
  if (outcome instanceof Error) throw outcome;
  return outcome;
}
