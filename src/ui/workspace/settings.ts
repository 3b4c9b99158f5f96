import { create } from 'zustand';
import { SourceError } from '../../model/source';
import { SETTINGS_FILE, type ProjectSettings } from '../../project/settings';
import { changeText } from './editing';
import { addFile, save } from './files';
import { useWorkspace } from './store';

/** What `signalbox.yaml` says as it stands in the editor. With an `error`, what it last said. */
export const useSettings = create<{ settings: ProjectSettings; error: SourceError | undefined }>(() => ({
  settings: {},
  error: undefined,
}));

const textNow = (): string | undefined => useWorkspace.getState().files.get(SETTINGS_FILE)?.text;

export async function readSettingsNow(): Promise<void> {
  if (textNow() === undefined) return useSettings.setState({ settings: {}, error: undefined });
  const { readSettings } = await import('../../project/settings-file');
  try {
    useSettings.setState({ settings: readSettings(textNow() ?? ''), error: undefined });
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    useSettings.setState({ error });
  }
}

/** Sets or removes one entry, and saves the file. */
export async function changeSetting(section: keyof ProjectSettings, name: string, value: unknown): Promise<void> {
  const { error } = useSettings.getState();
  if (error) throw new Error(`Put ${SETTINGS_FILE} right first: ${error.message}`);
  const { withSetting } = await import('../../project/settings-file');
  const file = useWorkspace.getState().files.get(SETTINGS_FILE);
  const text = withSetting(file?.text ?? '', section, name, value);
  if (!file) await addFile(SETTINGS_FILE, text, false);
  else {
    changeText(file, text);
    await save(file);
  }
  await readSettingsNow();
}

export function followSettings(): void {
  useWorkspace.subscribe(({ files }, previous) => {
    if (files.get(SETTINGS_FILE)?.text !== previous.files.get(SETTINGS_FILE)?.text) void readSettingsNow();
  });
}
