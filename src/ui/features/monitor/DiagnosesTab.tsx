import type { ReactNode } from 'react';
import { shortName } from '../../../trace/wire/conversations';
import { useMonitor } from './store';

export function DiagnosesTab(): ReactNode {
  const diagnoses = useMonitor((state) => state.diagnoses);
  const hasSeen = useMonitor(({ seen }) => seen > 0);
  if (diagnoses.length === 0)
    return (
      <p className="empty">
        {hasSeen
          ? "Nothing is wrong in what has been seen. A lost request or reply shows once it has waited in a queue for a few seconds. One that was consumed shows only with a live copy of all queues, or with its requester's JVM attached."
          : 'Watch the broker or attach to a JVM, and whatever keeps a reply from coming is explained here.'}
      </p>
    );
  return (
    <div className="fill traffic">
      <ul className="scroll diagnoses" aria-label="Diagnoses" tabIndex={0}>
        {diagnoses.slice(0, 200).map(({ kind, title, destination, evidence, fix, count, message }) => (
          <li key={`${kind} ${destination}`}>
            <h3 className="line">
              <span>{title}</span>
              <span className="chip ellipsis">{shortName(destination)}</span>
              <small className="grow">{count > 1 && `${count.toLocaleString('en')} times`}</small>
              <button className="link" onClick={() => useMonitor.setState({ tab: 'messages', selected: message })}>
                Show the message
              </button>
            </h3>
            <p className="wrap">
              <span className="muted">Evidence:</span> {evidence}
            </p>
            <p>
              <span className="muted">Fix:</span> {fix}
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}
