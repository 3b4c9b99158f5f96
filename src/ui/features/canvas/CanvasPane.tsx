import '@xyflow/react/dist/base.css';
import './canvas.css';
import { ReactFlowProvider } from '@xyflow/react';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { LineIndex } from '../../../model/source';
import { deferred } from '../../kit/deferred';
import { attempt } from '../../kit/notices';
import { useLayout } from '../../state/layout';
import { revealSource } from '../../state/views';
import { useFindings } from '../../state/run/findings';
import type { OpenFile } from '../../state/workspace/open-file';
import { activeFile, select, useSettings, useWorkspace } from '../../state/workspace/store';
import { Canvas } from './Canvas';
import { RunningNote } from './RunningNote';
import { useView } from '../../state/canvas/view';

const NoFile = deferred(async () => (await import('./NoFile')).NoFile);
const NoRoutes = deferred(async () => (await import('./NoRoutes')).NoRoutes);

/** Says what stands between this file and a run, also where the marked step is off screen. */
function Problems({ file }: { file: OpenFile }): ReactNode {
  const byNode = useFindings((state) => state.byNode);
  const selected = useWorkspace((state) => state.selection?.id);
  const inSettings = useSettings(({ error }) => error);
  const isSourceHidden = useLayout(({ editor }) => editor === 'canvas');
  if (inSettings)
    return (
      <p className="problems invalid" role="alert">
        <CircleAlert />
        <span>
          <strong>signalbox.yaml:</strong> {inSettings.message}
        </span>
      </p>
    );
  if (file.error) {
    const offset = file.error.range.start;
    return (
      <p className="problems invalid" role="alert">
        <CircleAlert />
        <span>
          <strong>Line {new LineIndex(file.text).positionAt(offset).line}:</strong> {file.error.message}
          {file.document && ' The canvas shows the last good version.'}
        </span>
        {isSourceHidden && (
          <button className="link" onClick={() => attempt(() => revealSource(file.path, { offset }))}>
            Show the line
          </button>
        )}
      </p>
    );
  }
  const findings = [...file.nodes.keys()]
    .flatMap((id) => byNode.get(id)?.[0] ?? [])
    .filter(({ kind }) => kind !== 'note');
  const current = findings.findIndex(({ node }) => node === selected);
  const next = findings[(current + 1) % findings.length];
  if (!next) return null;
  const { kind, message } = findings[current] ?? next;
  return (
    <button className={`problems ${kind}`} title="Select the next one" onClick={() => select(next.node, 'elsewhere')}>
      {kind === 'invalid' ? <CircleAlert /> : <TriangleAlert />}
      <span className="ellipsis">
        {findings.length > 1 && <strong>{findings.length} problems. </strong>}
        {message}
      </span>
    </button>
  );
}

function Content({ file }: { file: OpenFile }): ReactNode {
  const roots = file.document?.nodes ?? [];
  const only = useView((state) => roots.find(({ id }) => id === state.only));
  const alone = useMemo(() => only && [only], [only]);
  if (roots.length === 0)
    return file.error ? <p className="empty">The routes appear once the error is fixed under Source.</p> : <NoRoutes />;
  return (
    <ReactFlowProvider key={`${file.path} ${only?.id ?? ''}`}>
      {only && (
        <p className="alone">
          One route is shown alone.
          <button className="link" onClick={() => useView.setState({ only: undefined })}>
            Show the whole file
          </button>
        </p>
      )}
      <Canvas path={only ? undefined : file.path} roots={alone ?? roots} />
    </ReactFlowProvider>
  );
}

export function CanvasPane(): ReactNode {
  const file = useWorkspace(activeFile);
  return (
    <section className="pane canvas" aria-label="Canvas" data-stale={file?.error !== undefined}>
      {file && <RunningNote path={file.path} />}
      {file ? <Content file={file} /> : <NoFile />}
      {file && <Problems file={file} />}
    </section>
  );
}
