import { applyTextEdits, differenceOf, type TextEdit } from '../../../model/source';

/** One edit of several files. The history of each has an entry with this very object. */
export interface SharedEdit {
  readonly name: string;
  readonly paths: readonly string[];
}

interface Entry {
  readonly edit: TextEdit;
  readonly run?: TypingRun;
  readonly shared?: SharedEdit;
}

/** Changes with the same key that follow each other closely are undone as one. */
export interface TypingRun {
  readonly key: string;
  readonly at: number;
}

/** A history of text alone, which is why canvas, forms and source can share it. */
export interface History {
  readonly undo: readonly Entry[];
  readonly redo: readonly Entry[];
}

export const NO_HISTORY: History = { undo: [], redo: [] };

const MAX_ENTRIES = 1000;
const PAUSE_MS = 1500;

export function record({ undo }: History, before: string, after: string, run?: TypingRun): History {
  const last = undo.at(-1);
  const continues = run && last?.run?.key === run.key && run.at - last.run.at < PAUSE_MS;
  const edit = differenceOf(after, continues ? applyTextEdits(before, [last.edit]) : before);
  return { undo: [...undo.slice(-MAX_ENTRIES, continues ? -1 : undefined), { edit, run }], redo: [] };
}

export function recordShared({ undo }: History, before: string, after: string, shared: SharedEdit): History {
  return { undo: [...undo.slice(-MAX_ENTRIES), { edit: differenceOf(after, before), shared }], redo: [] };
}

/** Undefined where there is nothing to undo or redo. */
export function travel(
  history: History,
  direction: keyof History,
  text: string,
): { history: History; text: string } | undefined {
  const entry = history[direction].at(-1);
  if (!entry) return undefined;
  const changed = applyTextEdits(text, [entry.edit]);
  const remaining = history[direction].slice(0, -1);
  const back = { edit: differenceOf(changed, text), shared: entry.shared };
  return {
    text: changed,
    history:
      direction === 'undo'
        ? { undo: remaining, redo: [...history.redo, back] }
        : { undo: [...history.undo, back], redo: remaining },
  };
}
