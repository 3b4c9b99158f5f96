import { useState, type ReactNode } from 'react';
import type { StackFrame, TracedCause } from '../../trace/events';

interface Props {
  readonly stack: readonly TracedCause[];
  readonly openerOf: (frame: StackFrame) => (() => void) | undefined;
}

export const simpleName = (type: string): string => type.replace(/.*\./, '');

function Frame({ frame, open }: { frame: StackFrame; open: (() => void) | undefined }): ReactNode {
  const { type, method, file = 'no source', line } = frame;
  const place = line > 0 ? `${file}:${String(line)}` : file;
  return (
    <li className="wrap">
      <span className="muted">at</span> {open ? simpleName(type) : type}.{method}{' '}
      {open ? (
        <button className="link" onClick={open}>
          {place}
        </button>
      ) : (
        <span className="muted">{place}</span>
      )}
    </li>
  );
}

/** At first, only the frames that lead to a source. */
export function StackTrace({ stack, openerOf }: Props): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  return (
    <section className="stack" aria-label="Stack trace">
      {stack.map(({ type, message, frames }, depth) => (
        <ul key={depth} className="code">
          {depth > 0 && (
            <li className="wrap">
              Caused by <strong>{simpleName(type)}</strong> {message}
            </li>
          )}
          {frames.map((frame, at) => {
            const open = openerOf(frame);
            return (open ?? showsAll) && <Frame key={at} frame={frame} open={open} />;
          })}
        </ul>
      ))}
      <button className="link" onClick={() => setShowsAll(!showsAll)}>
        {showsAll ? "Only the project's frames" : 'The whole stack trace'}
      </button>
    </section>
  );
}
