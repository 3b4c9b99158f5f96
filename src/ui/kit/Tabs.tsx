import { ToggleGroup } from 'radix-ui';
import type { ReactNode } from 'react';

interface Props<T extends string> {
  readonly label: string;
  readonly choices: Readonly<Partial<Record<T, ReactNode>>>;
  readonly value: T | undefined;
  readonly onChange: (value: T) => void;
}

export function Tabs<T extends string>({ label, choices, value, onChange }: Props<T>): ReactNode {
  return (
    <ToggleGroup.Root
      className="tabs"
      type="single"
      role="radiogroup"
      aria-label={label}
      value={value ?? ''}
      onValueChange={(chosen) => chosen && onChange(chosen as T)}
    >
      {Object.entries<ReactNode>(choices).map(([name, title]) => (
        <ToggleGroup.Item key={name} value={name}>
          {title}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
