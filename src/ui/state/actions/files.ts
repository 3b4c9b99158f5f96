import {
  Download,
  FileBraces,
  FileInput,
  FileOutput,
  FilePen,
  FilePlus,
  FileX,
  FolderOpen,
  Package,
  Redo2,
  Save,
  SaveAll,
  Settings2,
  Undo2,
} from 'lucide-react';
import { openDialog } from '../../kit/dialogs';
import { pickFiles } from '../../kit/save-as';
import { prompt } from '../../kit/prompt';
import type { Action } from '../../kit/action';
import { addFile, createFile, deleteFile, download, renameFile, save } from '../workspace/files';
import { isOutside, isUnsaved, type OpenFile } from '../workspace/open-file';
import { activeFile, isEditable, routeFiles, useWorkspace } from '../workspace/store';
import { goThroughHistory } from '../workspace/undoing';

const OWN_UNDO = '[role=dialog], [cmdk-input], [type=search], .find-widget, .bottom, .monitor, .stand-in';
const unsaved = (): OpenFile[] => [...useWorkspace.getState().files.values()].filter(isUnsaved);

/** Of the open file. */
const onFile = (
  available: (file: OpenFile) => boolean,
  perform: (file: OpenFile) => unknown,
): Pick<Action, 'available' | 'perform'> => ({
  available: () => ((file) => file !== undefined && available(file))(activeFile()),
  perform: () => perform(activeFile() as OpenFile),
});

export const fileActions = {
  undo: {
    label: 'Undo',
    icon: Undo2,
    keys: ['Ctrl+Z'],
    notWithin: OWN_UNDO,
    ...onFile(
      ({ history }) => history.undo.length > 0,
      () => goThroughHistory('undo'),
    ),
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: ['Ctrl+Shift+Z', 'Ctrl+Y'],
    notWithin: OWN_UNDO,
    ...onFile(
      ({ history }) => history.redo.length > 0,
      () => goThroughHistory('redo'),
    ),
  },
  save: { label: 'Save', icon: Save, keys: ['Ctrl+S'], ...onFile(isUnsaved, save) },
  saveAll: {
    label: 'Save all',
    icon: SaveAll,
    keys: ['Ctrl+Shift+S'],
    available: () => unsaved().length > 0,
    perform: () => Promise.all(unsaved().map(save)),
  },
  create: {
    label: 'New file',
    icon: FilePlus,
    perform: () =>
      prompt({
        title: 'New route file',
        description: 'It is created in the project, as Camel YAML. For XML, end the name with .camel.xml.',
        submitLabel: 'Create',
        field: { label: 'Name', placeholder: 'orders.camel.yaml' },
        onSubmit: createFile,
      }),
  },
  bring: {
    label: 'Open files from this computer',
    icon: FolderOpen,
    async perform() {
      for (const file of await pickFiles('.yaml,.yml,.xml,.java,.properties'))
        await addFile(file.name, new Uint8Array(await file.arrayBuffer()));
    },
  },
  rename: {
    label: 'Rename the file',
    icon: FilePen,
    ...onFile(
      ({ path }) => !isOutside(path),
      ({ path }) =>
        prompt({
          title: `Rename ${path}`,
          description: 'Unsaved edits go with it.',
          submitLabel: 'Rename',
          field: { label: 'New name', value: path },
          onSubmit: (name) => renameFile(path, name),
        }),
    ),
  },
  remove: {
    label: 'Delete the file',
    icon: FileX,
    ...onFile(
      ({ path }) => !isOutside(path),
      ({ path }) =>
        prompt({
          title: `Delete ${path}?`,
          description: 'This cannot be undone here.',
          submitLabel: 'Delete it',
          onSubmit: () => deleteFile(path),
        }),
    ),
  },
  download: { label: 'Download', icon: Download, ...onFile(({ error }) => !error, download) },
  export: {
    label: 'Export',
    icon: FileOutput,
    keys: ['Ctrl+E'],
    available: () => isEditable(useWorkspace.getState()),
    perform: () => openDialog('export'),
  },
  importOpenApi: { label: 'Import OpenAPI', icon: FileInput, perform: () => openDialog('importOpenApi') },
  writeOpenApi: {
    label: 'Write the OpenAPI of this file',
    icon: FileBraces,
    ...onFile(
      ({ document }) => document?.nodes.some(({ kind, children }) => kind === 'rest' && children.length > 0) ?? false,
      () => openDialog('writeOpenApi'),
    ),
  },
  settings: { label: 'Project settings', icon: Settings2, perform: () => openDialog('settings') },
  project: {
    label: 'Export a Maven project',
    icon: Package,
    available: () => routeFiles().length > 0,
    perform: () => openDialog('project'),
  },
} satisfies Record<string, Action>;
