import type { ReactNode } from 'react';
import type { Advice } from '../../../messaging/admin/management/management';

export function AdviceNote({ advice, children }: { advice: Advice | undefined; children?: ReactNode }): ReactNode {
  if (!advice) return null;
  return (
    <div className="callout unsupported advice" role="note">
      {advice.text} {children}
      {advice.snippet && (
        <details>
          <summary>Show the configuration</summary>
          <pre className="body">{advice.snippet}</pre>
        </details>
      )}
    </div>
  );
}
