import './values.css';
import type { ReactNode } from 'react';
import type { MessageSnapshot, TracedValue } from '../../../trace/events';
import { likelyField } from '../../../trace/structure/fields';
import type { Reading } from '../../../worker/protocol';

/** In quotes where it is text, so that spaces show, and so does a number that is none. */
export function quoted({ type, text }: TracedValue): string {
  if (type === 'null') return 'null';
  const start = text.length > 200 ? `${text.slice(0, 200)}…` : text;
  return type === 'String' ? `"${start}"` : start;
}

interface Props {
  readonly readings: readonly Reading[];
  readonly language: string;
  /** What they were read from. */
  readonly message: MessageSnapshot;
}

function Line({
  reading: { text, value, problem },
  language,
  message,
}: { reading: Reading } & Omit<Props, 'readings'>): ReactNode {
  const isMissing = !value || value.type === 'null' || value.parts?.length === 0;
  const meant = isMissing ? likelyField(text, message, language) : undefined;
  return (
    <li className="wrap" data-missing={isMissing}>
      <span className="muted">{text}</span> {value ? `is ${quoted(value)}` : problem}{' '}
      {value && value.type !== 'null' && <small>{value.type}</small>}
      {meant !== undefined && <strong> Did you mean {meant}?</strong>}
    </li>
  );
}

/** The values that an expression took from a message. */
export function Readings({ readings, ...rest }: Props): ReactNode {
  if (readings.length === 0) return null;
  return (
    <ul className="readings code" aria-label="Values read">
      {readings.map((reading) => (
        <Line key={reading.text} reading={reading} {...rest} />
      ))}
    </ul>
  );
}
