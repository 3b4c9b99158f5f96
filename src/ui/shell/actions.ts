import { Download, FileOutput, Redo2, Save, Trash2, Undo2, type LucideIcon } from 'lucide-react';
import { canRemove } from '../../model/rules';
import { openDialog } from '../kit/dialogs';
import { attempt } from '../kit/notices';
import { goThroughHistory, removeNode } from '../workspace/editing';
import { download, save } from '../workspace/files';
import { isUnsaved, type OpenFile } from '../workspace/open-file';
import { activeFile, isEditable, selectedNode, useWorkspace, type Workspace } from '../workspace/store';

/** Something to do to the open file. One object serves its button and its keys. */
export interface Action {
  readonly label: string;
  readonly icon: LucideIcon;
  /** `Ctrl` is Cmd on a Mac. */
  readonly keys: readonly string[];
  /** Where its keys mean something else. */
  readonly notWithin?: string;
  available(file: OpenFile, state: Workspace): boolean;
  perform(file: OpenFile): Promise<void> | void;
}

const OWN_UNDO = '[role=dialog], [cmdk-input], [type=search], .find-widget';

export const actions = {
  undo: {
    label: 'Undo',
    icon: Undo2,
    keys: ['Ctrl+Z'],
    notWithin: OWN_UNDO,
    available: ({ history }) => history.undo.length > 0,
    perform: () => goThroughHistory('undo'),
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: ['Ctrl+Shift+Z', 'Ctrl+Y'],
    notWithin: OWN_UNDO,
    available: ({ history }) => history.redo.length > 0,
    perform: () => goThroughHistory('redo'),
  },
  save: { label: 'Save', icon: Save, keys: ['Ctrl+S'], available: isUnsaved, perform: save },
  download: { label: 'Download', icon: Download, keys: [], available: ({ error }) => !error, perform: download },
  export: {
    label: 'Export',
    icon: FileOutput,
    keys: ['Ctrl+E'],
    available: (_, state) => isEditable(state),
    perform: () => openDialog('export'),
  },
  remove: {
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    notWithin: '[role=dialog], input, textarea, select, .monaco-editor, .traffic',
    available(_, state) {
      const selected = selectedNode(state);
      return selected !== undefined && canRemove(selected) && isEditable(state);
    },
    perform() {
      const selected = selectedNode();
      if (selected) removeNode(selected.node);
    },
  },
} satisfies Record<string, Action>;

export function isAvailable(action: Action, state: Workspace): boolean {
  const file = activeFile(state);
  return file !== undefined && action.available(file, state);
}

export function perform(action: Action): void {
  const file = activeFile();
  if (file && isAvailable(action, useWorkspace.getState())) attempt(() => action.perform(file));
}

export function listenForShortcuts(): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    // Autofill sends key events that have no key.
    if (event.altKey || !event.key) return;
    const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
    const pressed = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.shiftKey ? 'Shift+' : ''}${key}`;
    const action = Object.values<Action>(actions).find(({ keys }) => keys.includes(pressed));
    if (!action || (action.notWithin && (event.target as Element).closest(action.notWithin))) return;
    event.preventDefault();
    event.stopPropagation();
    perform(action);
  };
  // In the capture phase, ahead of Monaco, whose own undo would know nothing of canvas edits.
  addEventListener('keydown', onKeyDown, true);
}
