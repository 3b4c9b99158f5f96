import type { ReactNode } from 'react';
import { attempt } from '../../kit/notices';
import { iconNameOf, StepIcon, type IconName } from '../../kit/StepIcon';
import { useDrag } from '../../state/canvas/drag';
import { routeStarters } from '../../state/palette-items';
import { STARTING_POINTS } from '../../state/starting-points';
import { addRoute } from '../../state/workspace/editing';
import { paste } from '../../state/workspace/restructuring';
import { slotAtSelection } from '../../state/workspace/slots';
import { select } from '../../state/workspace/store';

interface CardProps {
  readonly icon: IconName;
  readonly title: string;
  readonly description: string;
  readonly onChoose: () => unknown;
}

function Card({ icon, title, description, onChoose }: CardProps): ReactNode {
  return (
    <button className="card" onClick={() => attempt(onChoose)}>
      <StepIcon name={icon} />
      <span className="words">
        <span className="title">{title}</span>
        <small>{description}</small>
      </span>
    </button>
  );
}

async function startFrom(text: string): Promise<void> {
  await paste(text, slotAtSelection);
  select(undefined, 'canvas');
}

export function NoRoutes(): ReactNode {
  return (
    <div
      className="empty beginning"
      onDragOver={(event) => useDrag.getState().addEntry && event.preventDefault()}
      onDrop={() => useDrag.getState().addEntry?.()}
    >
      <h2>Where do the messages come from?</h2>
      <div className="starters">
        {routeStarters.map(({ title, description, draft }) => (
          <Card
            key={title}
            icon={iconNameOf(draft.children[0] ?? draft)}
            title={title}
            description={description}
            onChoose={() => addRoute(draft)}
          />
        ))}
      </div>
      <h3>Or begin with routes that run</h3>
      <div className="starters">
        {STARTING_POINTS.map(({ title, description, icon, text }) => (
          <Card key={title} icon={icon} title={title} description={description} onChoose={() => startFrom(text)} />
        ))}
      </div>
    </div>
  );
}
