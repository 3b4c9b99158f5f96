import type { ComponentProps, ReactNode } from 'react';
import type { TracedError } from '../../trace/events';
import { simpleName, StackTrace } from './StackTrace';

interface Props extends Pick<ComponentProps<typeof StackTrace>, 'openerOf'> {
  readonly error: TracedError;
}

export function Failure({ error: { type, message, stack }, openerOf }: Props): ReactNode {
  return (
    <>
      <p className="callout invalid">
        <strong>{simpleName(type)}</strong> {message}
      </p>
      {stack && <StackTrace stack={stack} openerOf={openerOf} />}
    </>
  );
}
