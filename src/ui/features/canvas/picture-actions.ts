import { FileImage } from 'lucide-react';
import type { Action } from '../../kit/action';
import { activeFile } from '../../state/workspace/store';

const download = (format: 'svg' | 'png'): Action => ({
  label: `Download the canvas as ${format.toUpperCase()}`,
  icon: FileImage,
  available: () => activeFile()?.document !== undefined,
  async perform() {
    const { saveCanvas } = await import('./picture');
    const file = activeFile();
    if (file) await saveCanvas(file, format);
  },
});

export const pictureActions = [download('svg'), download('png')];
