import type { CamelVersion } from '../../model/camel-version';
import type { RouteDocument } from '../../model/edit';
import { LineIndex, type Position } from '../../model/source';
import type { Format } from '../../model/format';
import { classNameFor, toJava } from '../java/write';
import { withoutLoneCrs } from '../lines';
import { exportable } from './exportable';
import { toXml } from './to-xml';
import { toYaml } from './to-yaml';

export interface Conversion {
  /** What the result should be called. */
  readonly fileName: string;
  readonly text: string;
  /** What could not be carried over, each with its place in the original. */
  readonly losses: readonly (Position & { readonly message: string })[];
}

const writers = { yaml: toYaml, xml: toXml, java: toJava };

export const stemOf = (path: string): string =>
  path.replace(/.*[/\\]/, '').replace(/(\.(camel|kamelet|pipe))?\.\w+$/i, '');

/** `camel` is the release that the original is written for. */
export function convert(
  path: string,
  text: string,
  document: RouteDocument,
  format: Format,
  camel?: CamelVersion,
): Conversion {
  const lines = new LineIndex(text);
  const losses = new Map<string, Conversion['losses'][number]>();
  const report = (offset: number, message: string): void =>
    void losses.set(`${String(offset)} ${message}`, { ...lines.positionAt(offset), message });
  const stem = stemOf(path);
  return {
    fileName: format === 'java' ? `${classNameFor(stem)}.java` : `${stem}.camel.${format}`,
    text: writers[format](exportable(withoutLoneCrs(text), document, report, camel), stem, report),
    losses: [...losses.values()].sort((a, b) => a.line - b.line),
  };
}
