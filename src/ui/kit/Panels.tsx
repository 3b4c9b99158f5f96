import type { ReactNode } from 'react';
import { Group, useDefaultLayout } from 'react-resizable-panels';

interface Props {
  /** Under which the sizes are kept. Each panel needs an `id` too. */
  readonly name: string;
  readonly orientation: 'horizontal' | 'vertical';
  readonly children: ReactNode;
}

/** Panels that come back in the sizes that the user gave them. */
export function Panels({ name, orientation, children }: Props): ReactNode {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: `signalbox.${name}`,
    onlySaveAfterUserInteractions: true,
  });
  return (
    <Group orientation={orientation} defaultLayout={defaultLayout} onLayoutChanged={onLayoutChanged}>
      {children}
    </Group>
  );
}
