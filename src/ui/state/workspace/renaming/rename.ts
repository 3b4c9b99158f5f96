import { uriOf } from '../../../../catalog/endpoint';
import { EditRefused } from '../../../../model/edit';
import type { RouteNode } from '../../../../model/node';
import { LineIndex, SourceError } from '../../../../model/source';
import { Destination } from '../../../../messaging/destination';
import { withKnownValues } from '../../../../model/placeholders';
import { parseUri } from '../../../../model/uri';
import { isSourceFile } from '../../../../project/kinds';
import { notify } from '../../../kit/notices';
import { prompt } from '../../../kit/prompt';
import { placeOfNode } from '../../run/obstacles';
import { reveal } from '../../views';
import { fetchAnew, onDisk } from '../disk';
import { changeTogether } from '../editing';
import { load } from '../files';
import { isOutside } from '../open-file';
import { inFolder, inProject, project, settled } from '../project';
import { fileWith, openedFile, routeFiles, useWorkspace } from '../store';
import { loadAll } from '../whole-project';
import { destinationAt, destinationOf, isSame, type Named } from './destination';
import { renamedInFile } from './in-files';
import { changesOf } from './in-routes';
import type { Renaming } from './values';

const MOST_LISTED = 8;

const allNodes = (): RouteNode[] => routeFiles().flatMap(({ nodes }) => [...nodes.values()].map(({ node }) => node));

/** With the values of its placeholders. Ask through `settled`. */
function actualDestinationOf(node: RouteNode): Named | undefined {
  const uri = uriOf(node.properties);
  if (!uri.includes('{{')) return destinationOf(node);
  const { placeholders } = project.valuesOf([inProject(fileWith(node.id)?.path ?? '')]);
  return destinationAt(parseUri(withKnownValues(uri, placeholders)));
}

function renamingOf(from: Named, to: string): Renaming {
  const ofKind = allNodes()
    .flatMap((node) => destinationOf(node) ?? [])
    .filter(({ kind }) => kind === from.kind);
  const keys = ofKind.flatMap(({ name }) => /^\{\{([^:}]+)(:[^}]*)?\}\}$/.exec(name)?.[1] ?? []);
  return { from, to, placeholders: new Set(keys) };
}

/** The folder's own files, also its tests, which nothing else has fetched. */
async function fetchSources(): Promise<string[]> {
  await loadAll();
  const { paths = [], base = '' } = useWorkspace.getState().project ?? {};
  const sources = paths.filter((path) => path.startsWith(base) && isSourceFile(path));
  await fetchAnew(sources.filter((path) => !onDisk(path)));
  return [...new Set([...sources.map(inFolder), ...routeFiles().map(({ path }) => path)])].filter(
    (path) => !isOutside(path),
  );
}

function textOf(path: string): string {
  const content = onDisk(inProject(path))?.content;
  return openedFile(path)?.text ?? (content && 'text' in content ? content.text : '');
}

function renamedText(path: string, renaming: Renaming): string {
  const text = textOf(path);
  try {
    return renamedInFile(path, text, renaming);
  } catch (error) {
    if (error instanceof EditRefused) throw new EditRefused(`${path}: ${error.message}`);
    if (!(error instanceof SourceError)) throw error;
    const { line } = new LineIndex(text).positionAt(error.range.start);
    throw new EditRefused(`Put ${path}, line ${String(line)}, right first. ${error.message}`);
  }
}

async function filesChangedBy(renaming: Renaming): Promise<string[]> {
  const sources = await fetchSources();
  return sources.filter((path) => renamedText(path, renaming) !== textOf(path));
}

/** Java or placeholders may build a name from parts, and a file outside the open folder cannot be changed. */
async function tellOfUsesLeft(renaming: Renaming): Promise<void> {
  await loadAll();
  const stillNamesIt = (node: RouteNode): boolean =>
    changesOf(node, renaming).length > 0 || isSame(actualDestinationOf(node), renaming.from);
  const left = await settled(() => allNodes().filter(stillNamesIt));
  if (left.length === 0) return;
  notify({
    text: `${renaming.from.name} could not be renamed in ${String(left.length)} of its uses. Change the source:`,
    choices: left.slice(0, 3).map(({ id }) => ({ label: placeOfNode(id) ?? '', choose: () => reveal(id) })),
  });
}

async function rename(from: Named, to: string): Promise<void> {
  if (to === from.name) return;
  if (!/^[^?&,"\\{}[\]]+$/.test(to) || Destination.parse(to).name !== to)
    throw new Error('Give the name alone. It cannot be empty, or hold any of ? & , " \\ { } [ ]');
  const renaming = renamingOf(from, to);
  const paths = await filesChangedBy(renaming);
  for (const path of paths) await load(path);
  // All are worked out before any is changed, so that a refusal leaves every file as it was.
  const texts = new Map(paths.map((path) => [path, renamedText(path, renaming)]));
  changeTogether(`the renaming of ${from.name}`, texts);
  await tellOfUsesLeft(renaming);
}

export async function askForNewName(node: RouteNode): Promise<void> {
  await loadAll();
  const destination = await settled(() => actualDestinationOf(node));
  if (!destination || destination.name.includes('{{'))
    throw new Error('Its name is a placeholder that has no value. Give it one in application.properties.');
  const { name } = destination;
  const paths = await filesChangedBy(renamingOf(destination, `${name}2`));
  const more = paths.length > MOST_LISTED ? ` and ${String(paths.length - MOST_LISTED)} more` : '';
  prompt({
    title: `Rename ${name}`,
    description:
      paths.length > 0 ? `This changes ${paths.slice(0, MOST_LISTED).join(', ')}${more}.` : 'No file spells it out.',
    submitLabel: 'Rename',
    field: { label: 'New name', value: name },
    onSubmit: (to) => rename(destination, to),
  });
}
