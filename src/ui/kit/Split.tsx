import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';

interface Props {
  /** The list's, in percent. */
  readonly share?: number;
  readonly children: [ReactNode, ReactNode];
}

/** A list, and beside it the details of what is selected there. */
export function Split({ share = 52, children: [list, details] }: Props): ReactNode {
  return (
    <div className="fill traffic">
      <Group orientation="horizontal">
        <Panel defaultSize={String(share)} minSize={220}>
          {list}
        </Panel>
        <Separator />
        <Panel minSize={180}>
          <section className="scroll detail" aria-label="Details" tabIndex={0}>
            {details}
          </section>
        </Panel>
      </Group>
    </div>
  );
}
