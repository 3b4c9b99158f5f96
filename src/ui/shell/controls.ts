// All that stands around the canvas, and the keys. The first draw does not wait for any of it.
import { listenForClipboard } from '../canvas/actions';
import { listenForShortcuts } from './action';
import { ACTION_GROUPS } from './actions';

export { CanvasTools } from '../canvas/CanvasTools';
export { NoFile } from '../canvas/NoFile';
export { AboutFile } from '../files/AboutFile';
export { FileList } from '../files/FileList';
export { Palette } from '../palette/Palette';
export { PropertiesPane } from '../properties/PropertiesPane';
export { BottomPane } from './BottomPane';
export { Dialogs } from './Dialogs';
export { Toolbar } from './Toolbar';

listenForShortcuts(Object.values(ACTION_GROUPS).flat());
listenForClipboard();
