// What an import writes, and where.

import { endpointOf } from '../../../catalog/endpoint';
import { stemOf } from '../../../formats/convert/index';
import { plainText, type RouteNode } from '../../../model/node';
import type { Contract } from '../../../openapi/operation';
import { toRoutes, type ImportChoices, type Imported } from '../../../openapi/to-routes';
import { folderOf, foldersAbove, relativePath } from '../../../project/paths';
import { inFolder, inProject, isListed, moduleOf, project, settled } from '../../state/workspace/project';
import { activeFile, routeFiles } from '../../state/workspace/store';
import { loadAll } from '../../state/workspace/whole-project';
import type { Source } from './sources';

export interface Plan extends Imported {
  /** From the open folder, as are all paths here. */
  readonly path: string;
  /** The picked document, for a service that stays bound to it. */
  readonly copy?: { readonly path: string; readonly text: string };
}

export interface Choices extends Pick<ImportChoices, 'format'> {
  readonly isBound: boolean;
}

function freePath(folder: string, stem: string, ending: string): string {
  let path = `${folder}${stem}${ending}`;
  for (let count = 2; isListed(inProject(path)); count++) path = `${folder}${stem}-${String(count)}${ending}`;
  return path;
}

function namesIn(node: RouteNode): string[] {
  const endpoint = node.kind === 'from' ? endpointOf(node) : undefined;
  const direct = endpoint?.scheme === 'direct' ? endpoint.path : '';
  return [plainText(node.properties.id), direct, ...node.children.flatMap(namesIn)];
}

/** The shortest name by which the route file finds the document. */
function locationOf(document: string, routeFile: string): string {
  const endings = foldersAbove(document).map((folder) => document.slice(folder.length));
  // On the class path, Camel's own jar has an api.json.
  const found = endings.findLast((ending) => ending !== 'api.json' && project.locate(ending, routeFile) === document);
  return found ?? `file:${relativePath(project.moduleOf(routeFile).folder, document)}`;
}

/** `resources` is where the module's class path begins. */
function foldersFor(source: Source): { routes: string; resources: string } {
  const near = source.picked ? (activeFile()?.path ?? '') : inFolder(source.path);
  const module = moduleOf(near);
  const resources = module.isLoose ? folderOf(near) : `${inFolder(`${module.folder}src/main/resources`)}/`;
  const isOutside = resources.startsWith('../') || resources === '/';
  if (isOutside) return { routes: '', resources: '' };
  return { routes: module.isLoose ? resources : `${resources}camel/`, resources };
}

export async function planFor(source: Source, contract: Contract, { format, isBound }: Choices): Promise<Plan> {
  await loadAll();
  const folders = foldersFor(source);
  const stem = stemOf(source.path).replace(/[^\w-]+/g, '-') || 'service';
  const path = freePath(folders.routes, stem, `.camel.${format}`);
  const neighbours = routeFiles().filter((file) => moduleOf(file.path) === moduleOf(path));
  const taken = neighbours.flatMap(({ document }) => document?.nodes.flatMap(namesIn) ?? []);
  if (!isBound) return { ...toRoutes(contract, { format, taken }), path };
  const text = source.picked?.get(source.path);
  if (text === undefined) {
    const specification = await settled(() => locationOf(source.path, inProject(path)));
    return { ...toRoutes(contract, { format, taken, specification }), path };
  }
  if (contract.files.length > 1)
    throw new Error('A contract of several files must be in the project. Copy them there, and import it again.');
  // JSON is YAML too, and the page writes no other kind of data.
  const copy = { path: freePath(folders.resources, stem, '.yaml'), text };
  const specification = copy.path.slice(folders.resources.length);
  return { ...toRoutes(contract, { format, taken, specification }), path, copy };
}
