import { SourceError } from '../../../model/source';
import { SETTINGS_FILE } from '../../../project/settings';
import { useSettings, useWorkspace } from './store';

const textNow = (): string | undefined => useWorkspace.getState().files.get(SETTINGS_FILE)?.text;

export async function readSettingsNow(): Promise<void> {
  if (textNow() === undefined) return useSettings.setState({ settings: {}, error: undefined });
  const { readSettings } = await import('../../../project/settings-file');
  try {
    useSettings.setState({ settings: readSettings(textNow() ?? ''), error: undefined });
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    useSettings.setState({ error });
  }
}

export function followSettings(): void {
  useWorkspace.subscribe(({ files }, previous) => {
    if (files.get(SETTINGS_FILE)?.text !== previous.files.get(SETTINGS_FILE)?.text) void readSettingsNow();
  });
}
