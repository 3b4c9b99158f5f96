import { SourceError } from '../../model/source';
import { SETTINGS_FILE, type ProjectSettings, type SettingChange } from '../../project/settings';
import { changeText } from './editing';
import { addFile, save } from './files';
import { useSettings, useWorkspace } from './store';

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

/** Sets or removes entries, and saves the file. */
export async function changeSettings(changes: readonly SettingChange[]): Promise<void> {
  const { error } = useSettings.getState();
  if (error) throw new Error(`Put ${SETTINGS_FILE} right first: ${error.message}`);
  const { withSettings } = await import('../../project/settings-file');
  const file = useWorkspace.getState().files.get(SETTINGS_FILE);
  const text = withSettings(file?.text ?? '', changes);
  if (!file) await addFile(SETTINGS_FILE, text, false);
  else {
    changeText(file, text);
    await save(file);
  }
  await readSettingsNow();
}

export function changeSetting(section: keyof ProjectSettings, name: string, value: unknown): Promise<void> {
  return changeSettings([{ path: [section, name], value }]);
}

export function followSettings(): void {
  useWorkspace.subscribe(({ files }, previous) => {
    if (files.get(SETTINGS_FILE)?.text !== previous.files.get(SETTINGS_FILE)?.text) void readSettingsNow();
  });
}
