import './shell.css';
import { lazy, Suspense, type ReactNode } from 'react';
import { deferred } from '../kit/deferred';
import { NoticeBar } from '../kit/NoticeBar';
import { useViews } from '../state/views';
import { Toolbar } from './Toolbar';
import { Workbench } from './Workbench';

const Dialogs = deferred(async () => (await import('./controls')).Dialogs);

const TopologyView = lazy(() => import('../features/topology/TopologyView'));
const MonitorView = lazy(() => import('../features/monitor/MonitorView'));

export function App(): ReactNode {
  const view = useViews((state) => state.view);
  return (
    <>
      <Toolbar />
      <main>
        <Suspense>
          {view === 'topology' && <TopologyView />}
          {view === 'broker' && <MonitorView />}
        </Suspense>
        <Workbench isCovered={view !== 'routes'} />
      </main>
      <Dialogs />
      <NoticeBar />
    </>
  );
}
