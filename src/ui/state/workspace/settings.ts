import { SETTINGS_FILE, type ProjectSettings, type SettingChange } from '../../../project/settings';
import { changeText } from './editing';
import { addFile, save } from './files';
import { readSettingsNow } from './reading-settings';
import { useSettings, useWorkspace } from './store';

/** Sets or removes entries, and saves the file. */
export async function changeSettings(changes: readonly SettingChange[]): Promise<void> {
  const { error } = useSettings.getState();
  if (error) throw new Error(`Put ${SETTINGS_FILE} right first: ${error.message}`);
  const { withSettings } = await import('../../../project/settings-file');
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
