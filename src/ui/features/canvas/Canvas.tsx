import { Background, MiniMap, ReactFlow, useReactFlow, type Viewport } from '@xyflow/react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type DragEvent, type ReactNode } from 'react';
import type { NodeId, RouteNode } from '../../../model/node';
import { deferred } from '../../kit/deferred';
import { attempt } from '../../kit/notices';
import { useTheme } from '../../kit/theme';
import { endDrag, useDrag } from '../../state/canvas/drag';
import { insertAt } from '../../state/workspace/editing';
import { activeFile, select, useWorkspace } from '../../state/workspace/store';
import { nodeTypes } from './boxes';
import { ElementCache } from './elements';
import { draw, linesOf, type Line } from './drawing';
import { useView } from '../../state/canvas/view';
import { recall, remember } from '../../state/workspace/remembered';
import { moveSelectedTo } from '../../state/workspace/restructuring';
import { roomForProperties } from '../../state/layout';
import { useSteadyView } from './useSteadyView';
import { useReach, within } from './reach';
import { LinkLine } from './LinkLine';
import { LEAST_ZOOM, overview, READABLE_ZOOM, revealing, type Size } from './viewport';

const CanvasTools = deferred(async () => (await import('./CanvasTools')).CanvasTools);
const edgeTypes = { link: LinkLine };
const projectId = (): string => useWorkspace.getState().project?.id ?? '';

interface Place {
  get(): Viewport | undefined;
  set(viewport: Viewport | undefined): void;
}

/** Where a file was last looked at. That of a route that is shown alone is not kept. */
function placeFor(path: string | undefined): Place {
  if (path !== undefined)
    return {
      get: () => recall(projectId(), path).viewport,
      set: (viewport) => void remember(projectId(), path, { viewport }),
    };
  let last: Viewport | undefined;
  return { get: () => last, set: (viewport) => void (last = viewport) };
}

/** What was selected while the canvas was still being set up could not be scrolled to. */
function selectAgain(): void {
  const { selection } = useWorkspace.getState();
  if (selection && selection.madeIn !== 'canvas') useWorkspace.setState({ selection: { ...selection } });
}

export function Canvas({ path, roots }: { path: string | undefined; roots: readonly RouteNode[] }): ReactNode {
  const [place] = useState(() => placeFor(path));
  const flow = useReactFlow();
  const host = useRef<HTMLDivElement>(null);
  const [cache] = useState(() => new ElementCache());
  const { collapsed, isHorizontal, hasMinimap } = useView();
  const layout = useMemo(() => draw(roots, collapsed, isHorizontal), [roots, collapsed, isHorizontal]);
  const reach = useReach();
  const near = useMemo(() => (hasMinimap ? layout : within(layout, reach)), [layout, reach, hasMinimap]);
  const { nodes, edges } = useMemo(() => cache.elementsOf(near), [cache, near]);
  const selection = useWorkspace((state) => state.selection);
  const theme = useTheme((state) => state.theme);
  const size = (): Size => ({ width: host.current?.clientWidth ?? 0, height: host.current?.clientHeight ?? 0 });
  const fitted = (): Viewport => overview(layout, size(), READABLE_ZOOM, roomForProperties());
  useSteadyView(host, {
    fitted: () => (place.get() ? undefined : fitted()),
    selected: () => layout.boxes.find(({ id }) => id === selection?.id),
    onMoved: (viewport) => place.get() && place.set(viewport),
  });

  /** How many boxes there were when the view last followed the selection. */
  const followed = useRef(layout.boxes.length);
  const followSelection = useEffectEvent(() => {
    if (!selection || selection.madeIn === 'canvas') return;
    const box = layout.boxes.find(({ id }) => id === selection.id);
    const { nodes: places } = activeFile() ?? {};
    const around = (id: NodeId): NodeId[] =>
      ((parent) => (parent ? [parent.id, ...around(parent.id)] : []))(places?.get(id)?.parent);
    const hiding = box ? [] : around(selection.id).filter((id) => collapsed.has(id));
    if (hiding.length > 0) {
      useView.setState({ collapsed: new Set([...collapsed].filter((id) => !hiding.includes(id))) });
      return useWorkspace.setState({ selection: { ...selection } });
    }
    if (!box || !flow.viewportInitialized) return;
    // Until the user has moved the view, it keeps as much as it can of a growing file in sight.
    const hasChanged = followed.current !== layout.boxes.length;
    followed.current = layout.boxes.length;
    const start = hasChanged && !place.get() ? fitted() : flow.getViewport();
    void flow.setViewport(revealing(box, start, size()));
  });
  useEffect(() => followSelection(), [selection]);

  const startOver = useEffectEvent(() => {
    if (!flow.viewportInitialized) return;
    place.set(undefined);
    void flow.setViewport(fitted());
  });
  useEffect(() => startOver(), [isHorizontal]);

  const nearestLink = ({ clientX, clientY }: DragEvent): Line | undefined => {
    const { x, y } = flow.screenToFlowPosition({ x: clientX, y: clientY });
    const distance = (link: Line): number => Math.hypot(link.plus.x - x, link.plus.y - y);
    return linesOf(near).reduce<Line | undefined>(
      (best, link) => (link.slot && (!best || distance(link) < distance(best)) ? link : best),
      undefined,
    );
  };
  const onDragOver = (event: DragEvent): void => {
    const { draft, addEntry, isMove } = useDrag.getState();
    if (!draft && !addEntry && !isMove) return;
    event.preventDefault();
    const link = addEntry ? undefined : nearestLink(event);
    useDrag.setState({ edge: link?.id });
  };
  const onDrop = (event: DragEvent): void => {
    const { draft, addEntry, isMove } = useDrag.getState();
    const slot = nearestLink(event)?.slot;
    endDrag();
    if (addEntry) addEntry();
    else if (draft && slot) attempt(() => insertAt(slot, draft));
    else if (isMove && slot) attempt(() => moveSelectedTo(slot));
  };

  return (
    <div className="fill" ref={host} onDragOver={onDragOver} onDrop={onDrop}>
      <ReactFlow
        nodes={nodes}
        edges={edges}
        nodeTypes={nodeTypes}
        edgeTypes={edgeTypes}
        forceColorMode={theme}
        onInit={(instance) => void instance.setViewport(place.get() ?? fitted()).then(selectAgain)}
        onMoveEnd={(event, viewport) => (event ?? place.get()) && place.set(viewport)}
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
        {hasMinimap && (
          <MiniMap
            position="bottom-left"
            style={{ width: 130, height: 100 }}
            pannable
            ariaLabel="Minimap"
            nodeColor={({ type }) => (type === 'step' || type === 'clause' ? 'var(--muted)' : 'transparent')}
          />
        )}
        <CanvasTools
          everything={() => overview(layout, size(), LEAST_ZOOM)}
          onZoomed={(viewport) => place.set(viewport)}
        />
      </ReactFlow>
    </div>
  );
}
