import './shell.css';
import { lazy, Suspense, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { guessNote } from '../../formats/encoding';
import { CanvasPane } from '../canvas/CanvasPane';
import { deferred } from '../kit/deferred';
import { NoticeBar } from '../kit/NoticeBar';
import { Pane } from '../kit/Pane';
import { useViews } from './views';
import { activeFile, useWorkspace } from '../workspace/store';

const Toolbar = deferred(async () => (await import('./controls')).Toolbar, <header className="toolbar" />);
const FileList = deferred(async () => (await import('./controls')).FileList);
const Palette = deferred(async () => (await import('./controls')).Palette);
const PropertiesPane = deferred(async () => (await import('./controls')).PropertiesPane);
const BottomPane = deferred(async () => (await import('./controls')).BottomPane);
const Dialogs = deferred(async () => (await import('./controls')).Dialogs);
// Monaco is five times all the rest, which it must not hold up.
const SourceEditor = deferred(() =>
  import('./controls').then(async () => (await import('../source/SourceEditor')).default),
);

const TopologyView = lazy(() => import('../topology/TopologyView'));
const MonitorView = lazy(() => import('../monitor/MonitorView'));

function SourcePane(): ReactNode {
  const encoding = useWorkspace((state) => activeFile(state)?.encoding);
  const tools = encoding && encoding.charset !== 'utf-8' && (
    <small className="encoding" title={guessNote(encoding)}>
      Read as {encoding.charset}
    </small>
  );
  return (
    <Pane title="Source" tools={tools}>
      {encoding && <SourceEditor />}
    </Pane>
  );
}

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
        <div className="workbench" hidden={view !== 'routes'} inert={view !== 'routes'} aria-hidden={view !== 'routes'}>
          <Group orientation="horizontal">
            <Panel minSize={400}>
              <Group orientation="vertical">
                <Panel minSize={160}>
                  <Group orientation="horizontal">
                    <Panel defaultSize={212} minSize={160} groupResizeBehavior="preserve-pixel-size">
                      <Group orientation="vertical">
                        <Panel defaultSize="44" minSize={70}>
                          <FileList />
                        </Panel>
                        <Separator />
                        <Panel minSize={70}>
                          <Palette />
                        </Panel>
                      </Group>
                    </Panel>
                    <Separator />
                    <Panel minSize={200}>
                      <CanvasPane />
                    </Panel>
                  </Group>
                </Panel>
                <Separator />
                <Panel defaultSize="35" minSize={34}>
                  <BottomPane />
                </Panel>
              </Group>
            </Panel>
            <Separator />
            <Panel defaultSize="30" minSize={260}>
              <Group orientation="vertical">
                <Panel defaultSize="46" minSize={34}>
                  <PropertiesPane />
                </Panel>
                <Separator />
                <Panel minSize={34}>
                  <SourcePane />
                </Panel>
              </Group>
            </Panel>
          </Group>
        </div>
      </main>
      <Dialogs />
      <NoticeBar />
    </>
  );
}
