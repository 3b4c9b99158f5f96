// All that stands around the canvas, and the keys. The first draw does not wait for any of it.
import { listenForClipboard } from '../state/actions/steps';
import { listenForShortcuts } from '../kit/action';
import { rehearseEdits } from '../state/workspace/rehearsal';
import { ACTION_GROUPS } from './actions';
import { followStops } from './follow-stops';

export { AboutFile } from '../features/files/AboutFile';
export { FileList } from '../features/files/FileList';
export { Palette } from '../features/palette/Palette';
export { PropertiesPane } from '../features/properties/PropertiesPane';
export { BottomPane } from './BottomPane';
export { Dialogs } from './Dialogs';
export { Edge } from './Edge';
export { EditorSwitch } from './EditorSwitch';

listenForShortcuts(Object.values(ACTION_GROUPS).flat());
listenForClipboard();
followStops();
rehearseEdits();
