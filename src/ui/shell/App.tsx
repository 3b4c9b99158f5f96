import './shell.css';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { guessNote } from '../../formats/encoding';
import { CanvasPane } from '../canvas/CanvasPane';
import { FileList } from '../files/FileList';
import { afterPaint } from '../kit/after-paint';
import { NoticeBar } from '../kit/NoticeBar';
import { Pane } from '../kit/Pane';
import { QuestionDialog } from '../run/QuestionDialog';
import { useViews } from './views';
import { activeFile, useWorkspace } from '../workspace/store';
import { Dialogs } from './Dialogs';
import { Toolbar } from './Toolbar';

/** A pane that is fetched once the canvas is drawn. */
function deferred(load: () => Promise<ComponentType>): ComponentType {
  const Loaded = lazy(() => afterPaint().then(async () => ({ default: await load() })));
  return () => (
    <Suspense>
      <Loaded />
    </Suspense>
  );
}

const Palette = deferred(async () => (await import('../palette/Palette')).Palette);
const PropertiesPane = deferred(async () => (await import('../properties/PropertiesPane')).PropertiesPane);
const BottomPane = deferred(async () => (await import('./BottomPane')).BottomPane);
const SourceEditor = deferred(async () => (await import('../source/SourceEditor')).default);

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
      <QuestionDialog />
      <NoticeBar />
    </>
  );
}
