import { notify } from '../../kit/notices';
import { travel, type History, type SharedEdit } from './history';
import { withText, type OpenFile } from './open-file';
import { activeFile, openedFile, storeFiles, useWorkspace } from './store';

type Direction = keyof History;

/** How many steps lead through the edit. None where the file has no such step to take. */
function stepsThrough({ history }: OpenFile, direction: Direction, edit: SharedEdit): number {
  const at = history[direction].findLastIndex(({ shared }) => shared === edit);
  return at < 0 ? 0 : history[direction].length - at;
}

function afterSteps(file: OpenFile, direction: Direction, count: number): OpenFile {
  let state: Pick<OpenFile, 'history' | 'text'> = file;
  for (let step = 0; step < count; step++) state = travel(state.history, direction, state.text) ?? state;
  return { ...withText(file, state.text), history: state.history };
}

function arriveAt(files: readonly OpenFile[]): void {
  storeFiles(files);
  useWorkspace.setState(({ travels }) => ({ travels: travels + 1 }));
}

/** In each file that has it, whatever that file is called by now. */
function goThrough(edit: SharedEdit, direction: Direction): void {
  const holders = [...useWorkspace.getState().files.values()].filter((file) => stepsThrough(file, direction, edit) > 0);
  arriveAt(holders.map((file) => afterSteps(file, direction, stepsThrough(file, direction, edit))));
}

/** The files that have later edits on top of it, or for a redo, in its place. */
function editedSince(edit: SharedEdit, direction: Direction): string[] {
  const files = [...useWorkspace.getState().files.values()];
  const hasDropped = (file: OpenFile): boolean =>
    edit.paths.includes(file.path) && stepsThrough(file, 'undo', edit) + stepsThrough(file, 'redo', edit) === 0;
  return files.filter((file) => stepsThrough(file, direction, edit) > 1 || hasDropped(file)).map(({ path }) => path);
}

/** An edit of several files is one step, from any of them. Nothing that was typed since is taken back unasked. */
export function goThroughHistory(direction: Direction): void {
  const file = activeFile();
  const entry = file?.history[direction].at(-1);
  if (!file || !entry) return;
  const { shared } = entry;
  if (!shared) return arriveAt([afterSteps(file, direction, 1)]);
  const edited = editedSince(shared, direction);
  if (edited.length === 0) return goThrough(shared, direction);
  const onlyHere = (): void => {
    const now = openedFile(file.path);
    if (now) arriveAt([afterSteps(now, direction, stepsThrough(now, direction, shared))]);
  };
  const wherePossible = { label: 'Redo it where it can be', choose: () => goThrough(shared, direction) };
  const undoings = [
    { label: 'Undo those edits too', choose: () => goThrough(shared, direction) },
    { label: 'Undo in this file only', choose: onlyHere },
  ];
  notify({
    text: `Since ${shared.name}, there have been other edits in ${edited.join(', ')}.`,
    choices: direction === 'undo' ? undoings : [wherePossible],
    path: file.path,
  });
}
