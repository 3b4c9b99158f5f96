import type { ReactNode } from 'react';
import type { Advice } from '../../messaging/admin/queues';

export function AdviceNote({ advice }: { advice: Advice | undefined }): ReactNode {
  if (!advice) return null;
  return (
    <div className="callout unsupported advice" role="note">
      {advice.text}
      {advice.snippet && (
        <details>
          <summary>Show the configuration</summary>
          <pre className="body">{advice.snippet}</pre>
        </details>
      )}
    </div>
  );
}
