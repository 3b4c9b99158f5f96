import type { ReactNode } from 'react';
import { attempt } from '../../kit/notices';
import { iconNameOf, StepIcon } from '../../kit/StepIcon';
import { useDrag } from '../../state/canvas/drag';
import { routeStarters } from '../../state/palette-items';
import { addRoute } from '../../state/workspace/editing';

export function NoRoutes(): ReactNode {
  return (
    <div
      className="empty"
      onDragOver={(event) => useDrag.getState().addEntry && event.preventDefault()}
      onDrop={() => useDrag.getState().addEntry?.()}
    >
      <h2>Where do the messages come from?</h2>
      <div className="starters">
        {routeStarters.map(({ title, description, draft }) => (
          <button key={title} className="card" onClick={() => attempt(() => addRoute(draft))}>
            <StepIcon name={iconNameOf(draft.children[0] ?? draft)} />
            <span className="words">
              <span className="title">{title}</span>
              <small>{description}</small>
            </span>
          </button>
        ))}
      </div>
    </div>
  );
}
