import './shell.css';
import { lazy, Suspense, type ReactNode } from 'react';
import { Panel, Separator } from 'react-resizable-panels';
import { guessNote } from '../../formats/encoding';
import { CanvasPane } from '../features/canvas/CanvasPane';
import { deferred } from '../kit/deferred';
import { NoticeBar } from '../kit/NoticeBar';
import { Pane } from '../kit/Pane';
import { Panels } from '../kit/Panels';
import { useViews } from '../state/views';
import { activeFile, useWorkspace } from '../state/workspace/store';

const Toolbar = deferred(async () => (await import('./controls')).Toolbar, <header className="toolbar" />);
const FileList = deferred(async () => (await import('./controls')).FileList);
const AboutFile = deferred(async () => (await import('./controls')).AboutFile);
const Palette = deferred(async () => (await import('./controls')).Palette);
const PropertiesPane = deferred(async () => (await import('./controls')).PropertiesPane);
const BottomPane = deferred(async () => (await import('./controls')).BottomPane);
const Dialogs = deferred(async () => (await import('./controls')).Dialogs);
// Monaco is five times all the rest, which it must not hold up.
const SourceEditor = deferred(() =>
  import('./controls').then(async () => (await import('../features/source/SourceEditor')).default),
);

const TopologyView = lazy(() => import('../features/topology/TopologyView'));
const MonitorView = lazy(() => import('../features/monitor/MonitorView'));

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
  // A file with nothing to draw gives its text the canvas's room.
  const isText = useWorkspace((state) => activeFile(state)?.holdsRoutes === false);
  return (
    <>
      <Toolbar />
      <main>
        <Suspense>
          {view === 'topology' && <TopologyView />}
          {view === 'broker' && <MonitorView />}
        </Suspense>
        <div className="workbench" hidden={view !== 'routes'} inert={view !== 'routes'} aria-hidden={view !== 'routes'}>
          <Panels name="window" orientation="horizontal">
            <Panel id="panel-work" minSize={400}>
              <Panels name="middle" orientation="vertical">
                <Panel id="panel-above" minSize={160}>
                  <Panels name="top" orientation="horizontal">
                    <Panel id="panel-side" defaultSize={236} minSize={160} groupResizeBehavior="preserve-pixel-size">
                      <Panels name="left" orientation="vertical">
                        <Panel id="panel-files" defaultSize="54" minSize={70}>
                          <FileList />
                        </Panel>
                        <Separator />
                        <Panel id="panel-palette" minSize={70}>
                          <Palette />
                        </Panel>
                      </Panels>
                    </Panel>
                    <Separator />
                    <Panel id="panel-canvas" minSize={200}>
                      {isText ? <SourcePane /> : <CanvasPane />}
                    </Panel>
                  </Panels>
                </Panel>
                <Separator />
                <Panel id="panel-below" defaultSize="35" minSize={34}>
                  <BottomPane />
                </Panel>
              </Panels>
            </Panel>
            <Separator />
            <Panel id="panel-step" defaultSize="30" minSize={260}>
              <Panels name="right" orientation="vertical">
                <Panel id="panel-properties" defaultSize="46" minSize={34}>
                  <PropertiesPane />
                </Panel>
                <Separator />
                <Panel id="panel-source" minSize={34}>
                  {isText ? <AboutFile /> : <SourcePane />}
                </Panel>
              </Panels>
            </Panel>
          </Panels>
        </div>
      </main>
      <Dialogs />
      <NoticeBar />
    </>
  );
}
