import { EditRefused, type RouteEdit } from '../../../model/edit';
import type { NodeDraft, NodeId, RouteNode } from '../../../model/node';
import { applyTextEdits } from '../../../model/source';
import { unfold } from '../layout';
import { awaitForm } from './caret';
import { record, recordShared } from './history';
import { withText, type OpenFile } from './open-file';
import { activeFile, openedFile, select, storeFile, storeFiles } from './store';

/** A place between steps. With no parent, it is at the top of the file. */
export interface Slot {
  readonly parent: NodeId | undefined;
  readonly index: number;
}

function commit(before: OpenFile, after: OpenFile, typingKey?: string): void {
  if (after.text === before.text) return;
  const run = typingKey === undefined ? undefined : { key: typingKey, at: Date.now() };
  storeFile({ ...after, history: record(before.history, before.text, after.text, run) });
}

export function changeText(file: OpenFile, text: string, typingKey?: string): void {
  commit(file, withText(file, text), typingKey);
}

/** Gives open files these texts, as one step of undo that is called `name`. */
export function changeTogether(name: string, texts: ReadonlyMap<string, string>): void {
  const shared = { name, paths: [...texts.keys()] };
  const changed = [...texts].flatMap(([path, text]) => {
    const file = openedFile(path);
    return file ? { ...withText(file, text), history: recordShared(file.history, file.text, text, shared) } : [];
  });
  storeFiles(changed);
}

/** `base` is the state of the file to which the edit's nodes belong. Throws `EditRefused`, and then changes nothing. */
export function editRoutes(edit: RouteEdit, typingKey?: string, base = activeFile()): void {
  const file = activeFile();
  if (!file || !base?.document || base.error) throw new EditRefused('Fix the error in the source first.');
  const edited = withText(file, applyTextEdits(base.text, base.document.textEditsFor(edit)));
  if (edited.error)
    throw new EditRefused(`That edit would break the file, so it was not made. ${edited.error.message}`);
  commit(file, edited, typingKey);
}

function childrenOf(parent: NodeId | undefined): readonly RouteNode[] {
  const file = activeFile();
  return (parent ? file?.nodes.get(parent)?.node.children : file?.document?.nodes) ?? [];
}

/** A route and a choice have nothing to fill in, and their `from` and first `when` have. */
const partToFillIn = (node: RouteNode): RouteNode =>
  node.kind === 'route' || node.kind === 'choice' ? (node.children[0] ?? node) : node;

/** Selects a new node and sends the caret to its form. */
export function fillIn(node: RouteNode | undefined): void {
  unfold('properties');
  const id = node && partToFillIn(node).id;
  select(id, 'elsewhere');
  if (id) awaitForm(id);
}

/** Inserts the node, selects it and sends the caret to its form. */
export function insertAt({ parent, index }: Slot, draft: NodeDraft): void {
  const countBefore = childrenOf(parent).length;
  editRoutes({ type: 'insert', parent: parent && activeFile()?.nodes.get(parent)?.node, index, draft });
  const children = childrenOf(parent);
  // It may have taken the place of a block's placeholder.
  fillIn(children[children.length === countBefore ? 0 : index]);
}

export function addRoute(route: NodeDraft): void {
  insertAt({ parent: undefined, index: childrenOf(undefined).length }, route);
}
