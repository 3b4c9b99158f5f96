import type { Encoding } from '../../../formats/encoding';
import type { RouteDocument } from '../../../model/edit';
import { carryIds } from '../../../model/identity';
import type { NodeId } from '../../../model/node';
import { SourceError } from '../../../model/source';
import { indexNodes, type Placed } from '../../../model/tree';
import { holdsRoutes } from '../../../project/kinds';
import type { History } from './history';
import { inProject, project } from './project';
import { isDrawn } from './store';

export interface OpenFile {
  readonly path: string;
  readonly text: string;
  readonly saved: { readonly text: string; readonly version: string };
  /** It has left the disk while it had unsaved edits. */
  readonly isGone?: boolean;
  readonly encoding: Encoding;
  readonly history: History;
  /** Once it does, it stays so, whatever is typed in it. */
  readonly holdsRoutes: boolean;
  /** The last text that could be read. With an `error`, it is older than `text`, and must not be edited. */
  readonly document: RouteDocument | undefined;
  readonly nodes: ReadonlyMap<NodeId, Placed>;
  readonly error: SourceError | undefined;
  /** False once a class or a build file that the document was read with has changed. */
  readonly isCurrent?: () => boolean;
}

/** A file of the project above the open folder, or a JVM's drawing. It can be read, and not changed. */
export const isOutside = (path: string): boolean => path.startsWith('../') || isDrawn(path);

export function withText(file: OpenFile, text: string): OpenFile {
  if (!file.holdsRoutes && (isOutside(file.path) || text.trim() === '' || !holdsRoutes(file.path, text)))
    return { ...file, text };
  try {
    const { value: document, isCurrent } = project.read(inProject(file.path), text, file.document);
    carryIds(file.document?.nodes ?? [], document.nodes);
    const nodes = indexNodes(document.nodes);
    return { ...file, text, holdsRoutes: true, document, nodes, error: undefined, isCurrent };
  } catch (error) {
    if (error instanceof SourceError) return { ...file, text, holdsRoutes: true, error, isCurrent: undefined };
    throw error;
  }
}

export function isUnsaved(file: OpenFile): boolean {
  return file.isGone === true || file.text !== file.saved.text;
}
