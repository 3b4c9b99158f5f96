import type { ReactNode } from 'react';
import { tellingEnd } from './shorten';

/** One line of text. Where a path or a class name does not fit, it gives way before its last part. */
export function Telling({ text, className = '' }: { text: string; className?: string }): ReactNode {
  const end = tellingEnd(text);
  if (!end) return <span className={`ellipsis ${className}`}>{text}</span>;
  return (
    <span className={`telling ${className}`}>
      <span className="ellipsis">{text.slice(0, -end.length)}</span>
      <span className="ellipsis">{end}</span>
    </span>
  );
}
