import type { ReactNode } from 'react';
import { Sash } from '../kit/Sash';
import { resize, type Measure } from '../state/layout';

const EDGES = {
  side: { label: 'Width of the side bar', edge: 'right' },
  files: { label: 'Height of the files', edge: 'bottom' },
  source: { label: 'Width of the source', edge: 'left' },
  properties: { label: 'Width of the properties', edge: 'left' },
  stackedProperties: { label: 'Height of the properties', edge: 'top' },
  panel: { label: 'Height of the panel', edge: 'top' },
} as const;

/** Resizes the part of the workbench that it stands in. */
export function Edge({ measure }: { measure: Measure }): ReactNode {
  return <Sash {...EDGES[measure]} onResize={(size) => resize(measure, size)} />;
}
