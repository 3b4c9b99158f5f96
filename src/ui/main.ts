import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './kit/theme.css';
import './kit/kit.css';
import './kit/drawing.css';
import { loadReader } from '../formats/read-routes';
import { connectDebugger } from './state/debugger/store';
import { recheckActions } from './kit/action';
import { afterPaint } from './kit/after-paint';
import { reportFailure } from './kit/notices';
import { warnBeforeLeaving } from './state/leaving';
import { connect, reloadOnEdits, SANDBOX } from './state/run/run';
import { listenToJvms } from './state/traffic/jvms';
import { keepNoticesWithFiles } from './state/workspace/file-notices';
import { openProject, showPathInAddress } from './state/workspace/files';
import { keepWork } from './state/workspace/keeping';
import { followSettings } from './state/workspace/reading-settings';
import { useWorkspace } from './state/workspace/store';
import { followDisk, loadAll } from './state/workspace/whole-project';

// Nothing here draws, so the first file is fetched and read while the browser compiles the code that does.

const SLOW_SERVER_MS = 500;

useWorkspace.subscribe(recheckActions);
keepWork();
keepNoticesWithFiles();
warnBeforeLeaving();
followSettings();
connectDebugger();
reloadOnEdits();
listenToJvms();
const opened = openProject();
// Most projects begin with YAML, so its reader is fetched beside the list of files.
void loadReader('a.yaml');
// Text that is first laid out in another font is laid out twice.
for (const font of ['Inter Variable', 'JetBrains Mono Variable'])
  document.fonts.load(`1em "${font}"`).catch(() => undefined);

// Drawing the empty page first would hold up the file, unless the server is slow anyway.
const mounted = Promise.all([
  import('./shell/mount'),
  Promise.race([opened.catch(() => undefined), new Promise((resolve) => setTimeout(resolve, SLOW_SERVER_MS))]),
]).then(([{ mount }]) => mount());
Promise.all([opened, mounted])
  .then(afterPaint)
  .then(() => {
    showPathInAddress();
    const checking = import('./state/run/checking').then(({ startChecking }) => startChecking());
    return Promise.all([checking, connect(SANDBOX), loadAll().then(followDisk)]);
  })
  .catch(reportFailure);
