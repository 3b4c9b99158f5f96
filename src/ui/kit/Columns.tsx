import type { ReactNode } from 'react';

interface Props {
  /** By the class that gives a column its width in the rows. */
  readonly headings: Readonly<Record<string, string>>;
  readonly children: ReactNode;
}

/** A list under the headings of its columns. */
export function Columns({ headings, children }: Props): ReactNode {
  return (
    <div className="columns">
      <div className="headings">
        {Object.entries(headings).map(([column, heading]) => (
          <span key={column} className={column}>
            {heading}
          </span>
        ))}
      </div>
      {children}
    </div>
  );
}
