import './guards.css';
import { Ellipsis, MailX, ShieldAlert, ShieldCheck, ShieldOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NodeId } from '../../../model/node';
import { Menu } from '../../kit/Menu';
import { attempt } from '../../kit/notices';
import { unfold } from '../../state/layout';
import { useGuards, type Guard } from '../../state/run/findings';
import { reveal } from '../../state/views';
import { useWorkspace } from '../../state/workspace/store';

const ICONS = { deadLetters: MailX, handler: ShieldCheck, clause: ShieldAlert, none: ShieldOff };
const CHIP_WIDTH = 116;

const sentenceOf = ({ summary, origin }: Guard): string => `${summary}, from ${origin}`;

function show({ node }: Guard): void {
  attempt(() => reveal(node).then(() => unfold('properties')));
}

function Chip({ guard, route }: { guard: Guard; route: NodeId }): ReactNode {
  const isSelected = useWorkspace(({ selection }) => selection?.id === guard.node && guard.node !== route);
  const Icon = ICONS[guard.kind];
  return (
    <button
      className="guard"
      data-kind={guard.kind}
      data-selected={isSelected}
      aria-label={`On failure: ${sentenceOf(guard)}`}
      title={sentenceOf(guard)}
      onClick={() => show(guard)}
    >
      <Icon />
      <span className="ellipsis">{guard.label}</span>
    </button>
  );
}

/** The error handlers of a route, on the upper edge of its frame. There they take no room, so they move nothing. */
export function Guards({ route, width }: { route: NodeId; width: number }): ReactNode {
  const guards = useGuards(({ byRoute }) => byRoute.get(route));
  if (!guards) return null;
  const room = Math.floor(width / CHIP_WIDTH);
  const items = guards.map((guard) => ({
    label: sentenceOf(guard),
    icon: ICONS[guard.kind],
    choose: () => show(guard),
  }));
  return (
    <div className="guards nopan">
      {guards.slice(0, room).map((guard) => (
        <Chip key={guard.node} guard={guard} route={route} />
      ))}
      {guards.length > room && (
        <Menu icon={Ellipsis} label={`All ${String(guards.length)} error handlers`} items={() => items} />
      )}
    </div>
  );
}
