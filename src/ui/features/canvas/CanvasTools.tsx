import { Panel, useReactFlow, type Viewport } from '@xyflow/react';
import { FileImage, Map as MapIcon, Maximize, MoveHorizontal, MoveVertical, Plus, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../kit/IconButton';
import { Menu } from '../../kit/Menu';
import { menuOf } from '../../kit/action';
import { isEditable, useWorkspace } from '../../state/workspace/store';
import { pictureActions } from './picture-actions';
import { openPicker } from '../../state/canvas/picking';
import { toggleView, useView } from '../../state/canvas/view';

interface Props {
  /** The view that shows every route. */
  readonly everything: () => Viewport;
  readonly onZoomed: (viewport: Viewport) => void;
}

export function CanvasTools({ everything, onZoomed }: Props): ReactNode {
  const flow = useReactFlow();
  const { isHorizontal, hasMinimap } = useView();
  const editable = useWorkspace(isEditable);
  const keep = (zooming: Promise<unknown>): void => void zooming.then(() => onZoomed(flow.getViewport()));
  return (
    <Panel position="bottom-right" className="zoom floating">
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => keep(flow.zoomIn())} />
      <IconButton icon={ZoomOut} label="Zoom out" onClick={() => keep(flow.zoomOut())} />
      <IconButton icon={Maximize} label="Show everything" onClick={() => keep(flow.setViewport(everything()))} />
      <IconButton
        icon={isHorizontal ? MoveVertical : MoveHorizontal}
        label={isHorizontal ? 'Lay out downwards' : 'Lay out sideways'}
        onClick={() => toggleView('isHorizontal')}
      />
      <IconButton
        icon={MapIcon}
        label="Show the minimap"
        aria-pressed={hasMinimap}
        onClick={() => toggleView('hasMinimap')}
      />
      <Menu icon={FileImage} label="Download a picture" items={menuOf(pictureActions)} />
      <IconButton
        icon={Plus}
        label="Add a route or a definition"
        disabled={!editable}
        onClick={({ currentTarget }) => openPicker(currentTarget)}
      />
    </Panel>
  );
}
