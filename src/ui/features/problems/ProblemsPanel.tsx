import './problems.css';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '../../kit/notices';
import { Rows } from '../../kit/Rows';
import { Telling } from '../../kit/Telling';
import { restorePanel } from '../../state/layout';
import { useProblems, type Problem } from '../../state/run/findings';
import { reveal, revealSource } from '../../state/views';

export function ProblemsTab(): ReactNode {
  const problems = useProblems((state) => state.problems) ?? [];
  const kind = problems.some(({ isError }) => isError) ? 'error' : 'warn';
  return <>Problems {problems.length > 0 && <span className={`chip ${kind}`}>{problems.length}</span>}</>;
}

function ProblemRow({ problem }: { problem: Problem }): ReactNode {
  const { path, line, isError, message, node } = problem;
  const place = path && `${path}:${String(line)}`;
  const show = (): Promise<void> => {
    restorePanel();
    return node ? reveal(node) : revealSource(path, { line });
  };
  const Icon = isError ? CircleAlert : TriangleAlert;
  return (
    <button className="problem" title={`${message}\n${place}`} disabled={!path} onClick={() => attempt(show)}>
      <Icon role="img" aria-hidden={false} aria-label={isError ? 'Error' : 'Warning'} data-error={isError} />
      <span className="ellipsis grow">{message}</span>
      <small>
        <Telling text={place} />
      </small>
    </button>
  );
}

export function ProblemsPanel(): ReactNode {
  const problems = useProblems((state) => state.problems);
  if (!problems) return <p className="empty">The project is being checked…</p>;
  if (problems.length === 0)
    return (
      <p className="empty">The project has no errors and no warnings. What needs a stand-in is marked on the canvas.</p>
    );
  return (
    <Rows label="Errors and warnings" items={problems}>
      {(problem) => <ProblemRow problem={problem} />}
    </Rows>
  );
}
