import type { Rules } from '../../catalog/types';
import type { Finding, Fix } from '../../engine/findings';
import { isBefore, NEWEST_CAMEL, NEXT_CAMEL, type CamelVersion } from '../../model/camel-version';
import { closest, slipOf } from '../../model/names';
import type { Spelling } from '../../model/node';

export type Mistake = Omit<Finding, 'node'>;

/** What a file is judged by. */
export interface Judging {
  readonly format: 'yaml' | 'xml';
  readonly camel: CamelVersion | undefined;
  readonly rules: Rules;
}

export const error = (message: string, fix?: Fix): Mistake => ({ kind: 'invalid', message, ...(fix && { fix }) });

const renaming = (written: string, current: string): Fix => ({
  label: `Rename to ${current}`,
  respelling: { written, current },
});

/** Only the newest release's names are known here, so in another's file only a slip of the finger counts. */
export function unknownName(what: string, name: string, known: readonly string[], { camel }: Judging): Mistake[] {
  const isNewest = !isBefore(camel, NEWEST_CAMEL) && (camel === undefined || isBefore(camel, NEXT_CAMEL));
  const guess =
    slipOf(name, known) ??
    (isNewest
      ? (closest(name, known) ?? known.find((one) => one.toLowerCase().endsWith(name.toLowerCase())))
      : undefined);
  if (guess === undefined) return isNewest ? [error(`${what} "${name}", and Camel does not start with it.`)] : [];
  const mistake = error(`${what} "${name}". Did you mean "${guess}"?`, renaming(name, guess));
  return [isNewest ? mistake : { ...mistake, kind: 'warning' }];
}

/** An error where the project's Camel no longer reads it, and nothing where it may. */
export function outdated(
  { written, current }: Spelling,
  { camel }: Judging,
  advice = `Write "${current}".`,
  fix = renaming(written, current),
): Mistake[] {
  if (isBefore(camel, '4')) return [];
  const mistake = { ...error(`Camel 4 no longer reads "${written}" here. ${advice}`, fix), rule: 'old-spelling' };
  return [isBefore(camel, NEWEST_CAMEL) ? { ...mistake, kind: 'warning' } : mistake];
}
