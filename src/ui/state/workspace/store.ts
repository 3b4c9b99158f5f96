import { create } from 'zustand';
import type { ProjectInfo } from '../../../api/routes';
import type { NodeId } from '../../../model/node';
import type { SourceError } from '../../../model/source';
import type { Placed } from '../../../model/tree';
import { isTestSource } from '../../../project/kinds';
import type { ProjectSettings } from '../../../project/settings';
import type { OpenFile } from './open-file';

export interface Selection {
  readonly id: NodeId;
  /** Selected with it. */
  readonly others?: readonly NodeId[];
  /** The view in which it was made, which therefore need not scroll to it. */
  readonly madeIn: 'canvas' | 'source' | 'elsewhere';
}

export type Spot = { readonly offset: number } | { readonly line: number };

export interface Workspace {
  readonly project: ProjectInfo | undefined;
  readonly files: ReadonlyMap<string, OpenFile>;
  readonly activePath: string | undefined;
  readonly selection: Selection | undefined;
  /** A place in the open file that the source is to show. */
  readonly spot: Spot | undefined;
  /** The route file that was open last. */
  readonly lastRoutePath: string | undefined;
  /** Grows with each undo and redo, which overrule what is being typed in a form. */
  readonly travels: number;
}

export const useWorkspace = create<Workspace>(() => ({
  project: undefined,
  files: new Map(),
  activePath: undefined,
  selection: undefined,
  spot: undefined,
  lastRoutePath: undefined,
  travels: 0,
}));

interface Settings {
  /** What `signalbox.yaml` says as it stands in the editor. With an `error`, what it last said. */
  readonly settings: ProjectSettings;
  readonly error: SourceError | undefined;
  /** The secret values that were typed for a run. They are kept nowhere else. */
  readonly secrets: ReadonlyMap<string, string>;
}

export const useSettings = create<Settings>(() => ({ settings: {}, error: undefined, secrets: new Map() }));

const DRAWN = 'jvm:';

/** Routes that are drawn from a JVM's own model stand among the open files, and are no file of the project. */
export const isDrawn = (path: string): boolean => path.startsWith(DRAWN);

export const drawnPathOf = ({ key, name }: { key: number; name: string }): string =>
  `${DRAWN}${String(key)}/${name.replaceAll('/', '-')}.yaml`;

export const projectId = (): string => useWorkspace.getState().project?.id ?? '';

export const openedFile = (path: string): OpenFile | undefined => useWorkspace.getState().files.get(path);

export function activeFile({ files, activePath }: Workspace = useWorkspace.getState()): OpenFile | undefined {
  return files.get(activePath ?? '');
}

export function selectedNode(state: Workspace = useWorkspace.getState()): Placed | undefined {
  return state.selection && activeFile(state)?.nodes.get(state.selection.id);
}

export function isEditable(state: Workspace): boolean {
  const file = activeFile(state);
  return file?.document !== undefined && !file.error && !isDrawn(file.path);
}

export function storeFiles(changed: readonly OpenFile[]): void {
  if (changed.length === 0) return;
  const files = new Map(useWorkspace.getState().files);
  for (const file of changed) files.set(file.path, file);
  useWorkspace.setState({ files });
}

export const storeFile = (file: OpenFile): void => storeFiles([file]);

export function select(id: NodeId | undefined, madeIn: Selection['madeIn']): void {
  useWorkspace.setState({ selection: id && { id, madeIn }, spot: undefined });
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

/** Those of the project itself, and not of its tests. */
export function routeFiles({ files }: Pick<Workspace, 'files'> = useWorkspace.getState()): OpenFile[] {
  const own = [...files.values()].filter(
    ({ path, holdsRoutes }) => holdsRoutes && !isTestSource(path) && !isDrawn(path),
  );
  return own.sort((a, b) => (a.path < b.path ? -1 : 1));
}

export function fileWith(node: NodeId): OpenFile | undefined {
  return [...useWorkspace.getState().files.values()].find(({ nodes }) => nodes.has(node));
}

/** The route file that Run is for: the open one, or the one that the user came from. */
export function pathToRun(state: Workspace = useWorkspace.getState()): string | undefined {
  const file = activeFile(state);
  return file?.holdsRoutes && !isDrawn(file.path) ? file.path : state.files.get(state.lastRoutePath ?? '')?.path;
}

/** The entry of the open file that the selection lies in. */
export function selectedRoute(state: Workspace = useWorkspace.getState()): NodeId | undefined {
  const nodes = activeFile(state)?.nodes;
  let placed = selectedNode(state);
  while (placed?.parent) placed = nodes?.get(placed.parent.id);
  return placed?.node.id;
}
