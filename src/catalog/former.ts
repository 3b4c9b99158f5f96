import { isBefore, type CamelVersion } from '../model/camel-version';
import { own } from '../model/node';
import table from './former-names.json';

/**
 * What earlier releases had. Each entry has the first release that was seen without it; the one that dropped it may
 * be earlier. scripts/former-names.ts writes the table.
 */
export interface FormerNames {
  /** By scheme and then by that release, with spaces between them. */
  readonly options: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The header that a constant such as `KafkaConstants.KEY` named, and that release. */
  readonly constants: Readonly<Record<string, readonly string[]>>;
}

const { options, constants }: FormerNames = table;

/** The releases that were the first seen without an option. */
function releasesDropping(scheme: string, name: string): string[] {
  const isListed = (names: string): boolean => names.toLowerCase().split(' ').includes(name.toLowerCase());
  return Object.entries(own(options, scheme) ?? {}).flatMap(([gone, names]) => (isListed(names) ? gone : []));
}

/** Whether a release may still have an option that the newest lacks. */
export function hadOption(scheme: string, name: string, camel: CamelVersion | undefined): boolean {
  return releasesDropping(scheme, name).some((gone) => isBefore(camel, gone));
}

/** Such an option may have kept its setter, by which Camel still takes it: `consistencyLevel` of `cql` has. */
export function leftCatalogInCamel4(scheme: string, name: string): boolean {
  return releasesDropping(scheme, name).some((gone) => !isBefore(gone, '4.1'));
}

/** Undefined where the release has the header of the newest. */
export function formerHeader(constant: string, camel: CamelVersion | undefined): string | undefined {
  const [header, gone = ''] = own(constants, constant) ?? [];
  return header !== undefined && isBefore(camel, gone) ? header : undefined;
}
