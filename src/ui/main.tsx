import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './kit/theme.css';
import './kit/kit.css';
import { createRoot } from 'react-dom/client';
import { reportFailure } from './kit/notices';
import { startChecking } from './run/findings';
import { connect, SANDBOX } from './run/run';
import { App } from './shell/App';
import { listenForShortcuts } from './shell/actions';
import { guardUnsavedWork, openProject } from './workspace/files';

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
listenForShortcuts();
guardUnsavedWork();
startChecking();
openProject()
  .then(() => connect(SANDBOX))
  .catch(reportFailure);
