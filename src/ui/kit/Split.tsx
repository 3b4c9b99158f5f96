import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';

/** A list, and beside it the details of what is selected there. */
export function Split({ children: [list, details] }: { children: [ReactNode, ReactNode] }): ReactNode {
  return (
    <div className="fill traffic">
      <Group orientation="horizontal">
        <Panel defaultSize="52" minSize={220}>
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
