import type { Fix } from '../../../engine/findings';
import { formatOf } from '../../../model/format';
import { clipboardText, nodeAtPath, outermost, pathTo, Rewriter, type NodePath } from '../../../formats/restructure';
import { isClause } from '../../../model/clauses';
import { EditRefused } from '../../../model/edit';
import type { NodeId, RouteNode } from '../../../model/node';
import { canInsertStep, canRemove } from '../../../model/rules';
import { draftOf } from '../new-nodes';
import { changeText, type Slot } from './editing';
import type { OpenFile } from './open-file';
import { activeFile, selectedIds, selectedNode, useWorkspace } from './store';

// Changes of several edits, each of which is undone as one.

const pathIn = (file: OpenFile, id: NodeId): NodePath => pathTo(file.document?.nodes ?? [], id) ?? [];

/** `change` gives the places of what is selected afterwards. */
function rewrite(
  change: (rewriter: Rewriter, selected: NodePath[], file: OpenFile) => readonly NodePath[] | undefined,
): void {
  const file = activeFile();
  if (!file?.document || file.error) throw new EditRefused(`Fix the error in ${file?.path ?? 'the source'} first.`);
  const rewriter = new Rewriter(file.path, file.text, file.document);
  const places = change(
    rewriter,
    outermost(selectedIds().flatMap((id) => (file.nodes.has(id) ? [pathIn(file, id)] : []))),
    file,
  );
  changeText(file, rewriter.text);
  const [id, ...others] =
    places?.flatMap((path) => nodeAtPath(activeFile()?.document?.nodes ?? [], path)?.id ?? []) ?? [];
  if (places) useWorkspace.setState({ selection: id && { id, others, madeIn: 'elsewhere' } });
}

const selectedPlaces = (): NonNullable<ReturnType<typeof selectedNode>>[] =>
  selectedIds().flatMap((id) => activeFile()?.nodes.get(id) ?? []);

export const selectsSteps = (): boolean =>
  selectedPlaces().length > 0 &&
  selectedPlaces().every(
    ({ node, parent, index }) => parent !== undefined && !isClause(node.kind) && canInsertStep(parent, index),
  );
export const selectsRemovable = (): boolean => selectedPlaces().length > 0 && selectedPlaces().every(canRemove);

const after = (paths: readonly NodePath[]): NodePath =>
  ((last = []) => last.with(-1, (last.at(-1) ?? 0) + 1))(paths.at(-1));

export const applyFix = (node: NodeId, fix: Fix): void =>
  rewrite((rewriter, _, file) => void rewriter.set(pathIn(file, node), fix));
export const removeSelected = (): void => rewrite((rewriter, selected) => (rewriter.remove(selected), []));
export const moveSelectedTo = ({ parent, index }: Slot): void =>
  rewrite((rewriter, selected, file) => rewriter.move(selected, [...(parent ? pathIn(file, parent) : []), index]));
export const extractSelected = (name: string): void =>
  rewrite((rewriter, selected) => [rewriter.extract(selected, name)]);
export const wrapSelected = (kind: string): void =>
  rewrite((rewriter, selected) => [
    rewriter.wrap(
      selected,
      kind === 'doTry'
        ? { ...draftOf(kind), children: [draftOf('doCatch', { exception: ['java.lang.Exception'] })] }
        : draftOf(kind),
      kind === 'choice' ? [0] : [],
    ),
  ]);

/** Camel does not start with an id twice, so a copy goes without. */
function withoutIds(rewriter: Rewriter, paths: readonly NodePath[]): readonly NodePath[] {
  const idsIn = (nodes: readonly RouteNode[]): unknown[] =>
    nodes.flatMap((node) => [node.properties.id, ...idsIn(node.children)]);
  const clear = (path: NodePath): void => {
    const { properties, children } = rewriter.at(path);
    if (properties.id !== undefined && idsIn(rewriter.nodes).filter((id) => id === properties.id).length > 1)
      rewriter.set(path, { properties: [['id', undefined]] });
    children.forEach((_, index) => clear([...path, index]));
  };
  paths.forEach(clear);
  return paths;
}

export const duplicateSelected = (): void =>
  rewrite((rewriter, selected) => withoutIds(rewriter, rewriter.insert(after(selected), rewriter.fragments(selected))));

export function nudgeSelected(by: -1 | 1): void {
  const places = selectedPlaces().sort((a, b) => a.index - b.index);
  const { parent, index = 0 } = places.at(by < 0 ? 0 : -1) ?? {};
  const neighbour = parent?.children[index + by];
  if (parent && neighbour && neighbour.kind !== 'from' && !isClause(neighbour.kind))
    moveSelectedTo({ parent: parent.id, index: by < 0 ? index - 1 : index + 2 });
}

export const toggleDisabled = (): void =>
  rewrite((rewriter, selected) => {
    const value = selected.every((path) => rewriter.at(path).properties.disabled === 'true') ? undefined : 'true';
    for (const path of selected) rewriter.set(path, { properties: [['disabled', value]] });
    return undefined;
  });

export function selectedText(): string {
  const file = activeFile();
  if (!file) return '';
  const fragments = new Rewriter(file.path, file.text, file.error ? undefined : file.document).fragments(
    selectedIds().map((id) => pathIn(file, id)),
  );
  return clipboardText(fragments, formatOf(file.path) === 'yaml');
}

export async function paste(text: string, slotForSteps: () => Slot): Promise<void> {
  const { fragmentsIn } = await import('../../../formats/clipboard');
  const format = formatOf(activeFile()?.path ?? '');
  const { fragments, areSteps } = await fragmentsIn(text, format === 'xml' ? format : 'yaml');
  const { parent, index } = areSteps
    ? slotForSteps()
    : { parent: undefined, index: activeFile()?.document?.nodes.length ?? 0 };
  rewrite((rewriter, _, file) =>
    withoutIds(rewriter, rewriter.insert([...(parent ? pathIn(file, parent) : []), index], fragments)),
  );
}
