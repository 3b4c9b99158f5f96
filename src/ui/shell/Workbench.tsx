import './workbench.css';
import type { ComponentProps, CSSProperties, ReactNode } from 'react';
import { CanvasPane } from '../features/canvas/CanvasPane';
import { deferred } from '../kit/deferred';
import { isShown, isStacked, PROPERTIES_WIDTH, useLayout } from '../state/layout';
import { activeFile, useWorkspace } from '../state/workspace/store';

const AboutFile = deferred(async () => (await import('./controls')).AboutFile);
const BottomPane = deferred(async () => (await import('./controls')).BottomPane);
const Edge = deferred(async () => (await import('./controls')).Edge);
const EditorSwitch = deferred(async () => (await import('./controls')).EditorSwitch);
const FileList = deferred(async () => (await import('./controls')).FileList);
const Palette = deferred(async () => (await import('./controls')).Palette);
const PropertiesPane = deferred(async () => (await import('./controls')).PropertiesPane);
// Monaco is five times all the rest, which it must not hold up.
const SourcePane = deferred(() =>
  import('./controls').then(async () => (await import('../features/source/SourcePane')).SourcePane),
);

// Made once, so that a change of the layout draws none of them again.
const files = <FileList />;
const palette = <Palette />;
const canvas = <CanvasPane />;
const source = <SourcePane />;
const properties = <PropertiesPane />;
const panel = <BottomPane />;

/** What is covered keeps its size, so that its canvas and its lists stay as they are. */
const covered = (isCovered: boolean): ComponentProps<'div'> => ({ inert: isCovered, 'aria-hidden': isCovered });

function asVariables(sizes: Readonly<Record<string, number | undefined>>): CSSProperties {
  const given = Object.entries(sizes).filter(([, size]) => Number.isFinite(size));
  return Object.fromEntries(given.map(([measure, size]) => [`--${measure}`, `${String(size)}px`]));
}

/** The Routes view. `workbench.css` gives each part its place. */
export function Workbench({ isCovered }: { isCovered: boolean }): ReactNode {
  const layout = useLayout();
  const hasFile = useWorkspace((state) => activeFile(state) !== undefined);
  // A file with nothing to draw gives its text all the room.
  const isText = useWorkspace((state) => activeFile(state)?.holdsRoutes === false);
  const forRoutes = hasFile ? layout.editor : 'canvas';
  const editor = isText ? 'source' : forRoutes;
  const stacked = isStacked({ ...layout, editor });
  const isPanelShown = isShown('panel', layout);
  const sizes = { ...layout.sizes, properties: layout.sizes.properties ?? PROPERTIES_WIDTH };
  return (
    <div className="workbench" style={asVariables(sizes)} {...covered(isCovered)}>
      <div className="above" data-editor={editor} data-stacked={stacked} {...covered(layout.isMaximised)}>
        <div className="part at-side" hidden={!isShown('side', layout)}>
          <div className="part at-files">
            {files}
            <Edge measure="files" />
          </div>
          <div className="part at-palette">{palette}</div>
          <Edge measure="side" />
        </div>
        <div className="part at-switch">{isText ? <AboutFile /> : hasFile && <EditorSwitch />}</div>
        {editor !== 'source' && <div className="part at-canvas">{canvas}</div>}
        {editor !== 'canvas' && (
          <div className="part at-source">
            {source}
            {editor === 'both' && <Edge measure="source" />}
          </div>
        )}
        <div className="part at-properties" hidden={isText || !isShown('properties', layout)}>
          {properties}
          <Edge measure={stacked ? 'stackedProperties' : 'properties'} />
        </div>
      </div>
      <div className="part below" data-folded={!isPanelShown} data-maximised={layout.isMaximised}>
        {panel}
        {isPanelShown && !layout.isMaximised && <Edge measure="panel" />}
      </div>
    </div>
  );
}
