import { Background, Panel, ReactFlow, useReactFlow, type Viewport } from '@xyflow/react';
import { Maximize, Plus, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type DragEvent, type ReactNode } from 'react';
import type { RouteNode } from '../../model/node';
import { IconButton } from '../kit/IconButton';
import { attempt } from '../kit/notices';
import { useTheme } from '../kit/theme';
import { endDrag, useDrag } from '../palette/drag';
import { addRoute, insertAt } from '../workspace/editing';
import { isEditable, select, useWorkspace } from '../workspace/store';
import { nodeTypes } from './boxes';
import { ElementCache } from './elements';
import { boxOf, layOut, linkId, plusOf, type Link } from './layout';
import { LinkLine } from './LinkLine';
import { openPicker } from './picker';
import { LEAST_ZOOM, overview, READABLE_ZOOM, revealing, type Size } from './viewport';

const edgeTypes = { link: LinkLine };
/** Where each file was last looked at. */
const viewports = new Map<string, Viewport>();

export function Canvas({ path, roots }: { path: string; roots: readonly RouteNode[] }): ReactNode {
  const flow = useReactFlow();
  const host = useRef<HTMLDivElement>(null);
  const [cache] = useState(() => new ElementCache());
  const layout = useMemo(() => layOut(roots), [roots]);
  const { nodes, edges } = useMemo(() => cache.elementsOf(layout), [cache, layout]);
  const selection = useWorkspace((state) => state.selection);
  const editable = useWorkspace(isEditable);
  const theme = useTheme((state) => state.theme);
  const size = (): Size => ({ width: host.current?.clientWidth ?? 0, height: host.current?.clientHeight ?? 0 });

  const followSelection = useEffectEvent(() => {
    const box = selection && selection.madeIn !== 'canvas' ? boxOf(layout, selection.id) : undefined;
    if (!box || !flow.viewportInitialized) return;
    // Until the user has moved the view, it keeps as much as it can of a growing file in sight.
    const start = viewports.has(path) ? flow.getViewport() : overview(layout, size(), READABLE_ZOOM);
    void flow.setViewport(revealing(box, start, size()));
  });
  useEffect(() => followSelection(), [selection]);

  const nearestLink = ({ clientX, clientY }: DragEvent): Link | undefined => {
    const { x, y } = flow.screenToFlowPosition({ x: clientX, y: clientY });
    const distance = (link: Link): number => Math.hypot(plusOf(link).x - x, plusOf(link).y - y);
    return layout.links.reduce<Link | undefined>(
      (best, link) => (link.slot && (!best || distance(link) < distance(best)) ? link : best),
      undefined,
    );
  };
  const onDragOver = (event: DragEvent): void => {
    const { draft } = useDrag.getState();
    if (!draft) return;
    event.preventDefault();
    const link = draft.kind === 'route' ? undefined : nearestLink(event);
    useDrag.setState({ edge: link && linkId(link) });
  };
  const onDrop = (event: DragEvent): void => {
    const { draft } = useDrag.getState();
    const slot = nearestLink(event)?.slot;
    endDrag();
    if (draft?.kind === 'route') attempt(() => addRoute(draft));
    else if (draft && slot) attempt(() => insertAt(slot, draft));
  };
  const remember = (zooming: Promise<unknown>): void =>
    void zooming.then(() => viewports.set(path, flow.getViewport()));

  return (
    <div className="fill" ref={host} onDragOver={onDragOver} onDrop={onDrop}>
      <ReactFlow
        nodes={nodes}
        edges={edges}
        nodeTypes={nodeTypes}
        edgeTypes={edgeTypes}
        forceColorMode={theme}
        onInit={(instance) => void instance.setViewport(viewports.get(path) ?? overview(layout, size(), READABLE_ZOOM))}
        onMoveEnd={(event, viewport) => (event ?? viewports.has(path)) && viewports.set(path, viewport)}
        onPaneClick={() => select(undefined, 'canvas')}
        minZoom={LEAST_ZOOM}
        maxZoom={1.6}
        zIndexMode="manual"
        attributionPosition="bottom-left"
        onlyRenderVisibleElements
        panOnScroll
        zoomOnDoubleClick={false}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        deleteKeyCode={null}
        selectionKeyCode={null}
        panActivationKeyCode={null}
      >
        <Background gap={18} />
        <Panel position="bottom-right" className="zoom floating">
          <IconButton icon={ZoomIn} label="Zoom in" onClick={() => remember(flow.zoomIn())} />
          <IconButton icon={ZoomOut} label="Zoom out" onClick={() => remember(flow.zoomOut())} />
          <IconButton
            icon={Maximize}
            label="Show everything"
            onClick={() => remember(flow.setViewport(overview(layout, size(), LEAST_ZOOM)))}
          />
          <IconButton
            icon={Plus}
            label="Add a route"
            disabled={!editable}
            onClick={({ currentTarget }) => openPicker(currentTarget)}
          />
        </Panel>
      </ReactFlow>
    </div>
  );
}
