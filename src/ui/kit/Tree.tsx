import { useState, type ReactNode } from 'react';
import { useAnswer } from './useAnswer';

export interface Twig {
  readonly name: string;
  readonly type?: string;
  readonly text: string;
  /** Asked when it is opened. */
  readonly children?: () => Promise<readonly Twig[]>;
}

function Line({ twig: { name, type, text } }: { twig: Twig }): ReactNode {
  return (
    <>
      <span className="muted">{name}</span> {type && <small>{type}</small>} {text}
    </>
  );
}

function Children({ load }: { load: () => Promise<readonly Twig[]> }): ReactNode {
  const { value: twigs, problem } = useAnswer(load, undefined);
  if (problem) return <p className="bad">{problem}</p>;
  return (
    <ul>
      {twigs?.length === 0 && <li className="muted">Nothing to show</li>}
      {twigs?.map((twig) => (
        <li key={twig.name}>
          <Tree twig={twig} />
        </li>
      ))}
    </ul>
  );
}

export function Tree({ twig, isOpenAtFirst = false }: { twig: Twig; isOpenAtFirst?: boolean }): ReactNode {
  const [isOpen, setOpen] = useState(isOpenAtFirst);
  if (!twig.children)
    return (
      <p className="twig code wrap">
        <Line twig={twig} />
      </p>
    );
  return (
    <details
      className="twigs"
      open={isOpen}
      onToggle={(event) => event.target === event.currentTarget && setOpen(event.currentTarget.open)}
    >
      <summary className="code ellipsis">
        <Line twig={isOpen ? { ...twig, text: '' } : twig} />
      </summary>
      {isOpen && <Children load={twig.children} />}
    </details>
  );
}
