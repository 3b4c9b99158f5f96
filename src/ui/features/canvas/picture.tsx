import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { labelOf, titleOf } from '../../../catalog/describe';
import { savePicture } from '../../kit/picture';
import { clipped } from '../../kit/shorten';
import type { OpenFile } from '../../state/workspace/open-file';
import { draw, linesOf, sizeOf } from './drawing';
import type { Box } from './layout';
import { useView } from '../../state/canvas/view';

const MARGIN = 16;

function Shape({ box: { shape, node, x, y, width, height } }: { box: Box }): ReactNode {
  const [title, label] = [titleOf(node.kind), labelOf(node)];
  return (
    <g className={shape} transform={`translate(${String(x)} ${String(y)})`}>
      <rect width={width} height={height} rx={shape === 'clause' ? 15 : 9} />
      {shape === 'route' && (
        <text className="title" x={12} y={20}>
          {clipped(label || title, width / 8)}
        </text>
      )}
      {shape === 'clause' && (
        <text x={12} y={19}>
          {clipped(`${title} ${label}`, 34)}
        </text>
      )}
      {shape === 'step' && (
        <text className="title" x={12} y={label ? 19 : 26}>
          {clipped(title, 30)}
        </text>
      )}
      {shape === 'step' && (
        <text className="label" x={12} y={35}>
          {clipped(label, 36)}
        </text>
      )}
    </g>
  );
}

/** The canvas draws only what is in sight, so the picture is drawn apart from it. */
export async function saveCanvas({ path, document: routes }: OpenFile, format: 'svg' | 'png'): Promise<void> {
  const { collapsed, isHorizontal } = useView.getState();
  const drawing = draw(routes?.nodes ?? [], collapsed, isHorizontal);
  const { width, height } = sizeOf(drawing);
  const shapes = (pattern: RegExp): ReactNode =>
    drawing.boxes.map((box) => pattern.test(box.shape) && <Shape key={box.id} box={box} />);
  const host = document.body.appendChild(Object.assign(document.createElement('div'), { hidden: true }));
  const root = createRoot(host);
  flushSync(() =>
    root.render(
      <svg className="drawing" viewBox={[-MARGIN, -MARGIN, width + 2 * MARGIN, height + 2 * MARGIN].join(' ')}>
        {shapes(/route|frame/)}
        {linesOf(drawing).map(({ id, path: line }) => (
          <path key={id} d={line} />
        ))}
        {shapes(/step|clause|join/)}
      </svg>,
    ),
  );
  await savePicture(
    host.firstElementChild as SVGSVGElement,
    path.replace(/.*\/|(\.camel)?\.\w+$/g, ''),
    format,
  ).finally(() => (root.unmount(), host.remove()));
}
