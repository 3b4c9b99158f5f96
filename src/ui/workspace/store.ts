import { create } from 'zustand';
import { isRouteFile, type ProjectInfo } from '../../api/routes';
import type { NodeId } from '../../model/node';
import type { Placed } from '../../model/tree';
import type { OpenFile } from './open-file';

export interface Selection {
  readonly id: NodeId;
  /** Selected with it. */
  readonly others?: readonly NodeId[];
  /** The view in which it was made, which therefore need not scroll to it. */
  readonly madeIn: 'canvas' | 'source' | 'elsewhere';
}

export interface Workspace {
  readonly project: ProjectInfo | undefined;
  readonly files: ReadonlyMap<string, OpenFile>;
  readonly activePath: string | undefined;
  readonly selection: Selection | undefined;
  /** Grows with each undo and redo, which overrule what is being typed in a form. */
  readonly travels: number;
}

export const useWorkspace = create<Workspace>(() => ({
  project: undefined,
  files: new Map(),
  activePath: undefined,
  selection: undefined,
  travels: 0,
}));

export function activeFile({ files, activePath }: Workspace = useWorkspace.getState()): OpenFile | undefined {
  return files.get(activePath ?? '');
}

export function selectedNode(state: Workspace = useWorkspace.getState()): Placed | undefined {
  return state.selection && activeFile(state)?.nodes.get(state.selection.id);
}

export function isEditable(state: Workspace): boolean {
  const file = activeFile(state);
  return file?.document !== undefined && !file.error;
}

export function storeFile(file: OpenFile): void {
  useWorkspace.setState(({ files }) => ({ files: new Map(files).set(file.path, file) }));
}

export function select(id: NodeId | undefined, madeIn: Selection['madeIn']): void {
  useWorkspace.setState({ selection: id && { id, madeIn } });
}

export function selectedIds({ selection }: Workspace = useWorkspace.getState()): NodeId[] {
  return selection ? [...(selection.others ?? []), selection.id] : [];
}

/** Adds the node to the selection, or takes it out. */
export function toggleSelected(node: NodeId): void {
  const ids = selectedIds();
  const [id, ...others] = ids.includes(node) ? ids.filter((other) => other !== node) : [node, ...ids];
  useWorkspace.setState({ selection: id && { id, others, madeIn: 'canvas' } });
}

export function routeFiles(): OpenFile[] {
  return [...useWorkspace.getState().files.values()]
    .filter(({ path }) => isRouteFile(path))
    .sort((a, b) => a.path.localeCompare(b.path));
}
