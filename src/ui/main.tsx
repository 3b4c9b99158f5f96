import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './kit/theme.css';
import './kit/kit.css';
import './kit/drawing.css';
import { createRoot } from 'react-dom/client';
import { loadReader } from '../formats/read-routes';
import { afterPaint } from './kit/after-paint';
import { reportFailure } from './kit/notices';
import { startChecking } from './run/findings';
import { connect, reloadOnEdits, SANDBOX } from './run/run';
import { App } from './shell/App';
import { listenForClipboard } from './canvas/actions';
import { connectDebugger } from './debugger/store';
import { listenForShortcuts } from './shell/action';
import { ACTION_GROUPS } from './shell/actions';
import { listenToJvms } from './traffic/jvms';
import { keepWork } from './workspace/keeping';
import { followSettings } from './workspace/settings';
import { followDisk, loadAll, openProject } from './workspace/files';

listenForShortcuts(Object.values(ACTION_GROUPS).flat());
listenForClipboard();
keepWork();
followSettings();
connectDebugger();
reloadOnEdits();
listenToJvms();
startChecking();
// Most projects begin with YAML, so its reader is fetched beside the list of files.
void loadReader('a.yaml');

const opened = openProject();
// Drawing the empty page first would hold up the file, unless the server is slow anyway.
void Promise.race([opened.catch(() => undefined), new Promise((resolve) => setTimeout(resolve, 500))]).then(() =>
  createRoot(document.getElementById('root') as HTMLElement).render(<App />),
);
opened
  .then(afterPaint)
  .then(() => Promise.all([connect(SANDBOX), loadAll().then(followDisk)]))
  .catch(reportFailure);
