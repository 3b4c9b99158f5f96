import { isRouteFile } from '../../api/routes';
import type { Encoding } from '../../formats/encoding';
import { readRoutes } from '../../formats/read-routes';
import type { RouteDocument } from '../../model/edit';
import { carryIds } from '../../model/identity';
import type { NodeId } from '../../model/node';
import { SourceError } from '../../model/source';
import { indexNodes, type Placed } from '../../model/tree';
import type { History } from './history';

export interface OpenFile {
  readonly path: string;
  readonly text: string;
  readonly saved: { readonly text: string; readonly version: string };
  readonly encoding: Encoding;
  readonly history: History;
  /** The last text that could be read. With an `error`, it is older than `text`, and must not be edited. */
  readonly document: RouteDocument | undefined;
  readonly nodes: ReadonlyMap<NodeId, Placed>;
  readonly error: SourceError | undefined;
}

export function withText(file: OpenFile, text: string): OpenFile {
  if (!isRouteFile(file.path)) return { ...file, text };
  try {
    const document = readRoutes(file.path, text, file.document);
    carryIds(file.document?.nodes ?? [], document.nodes);
    return { ...file, text, document, nodes: indexNodes(document.nodes), error: undefined };
  } catch (error) {
    if (error instanceof SourceError) return { ...file, text, error };
    throw error;
  }
}

export function isUnsaved(file: OpenFile): boolean {
  return file.text !== file.saved.text;
}
