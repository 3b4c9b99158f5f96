/** A release of Camel, such as `3.14.10`. Where a project names none, the newest is meant. */
export type CamelVersion = string;

/** The line whose catalog and behaviour Signalbox has. */
export const NEWEST_CAMEL = '4.22';
/** The first line that may have what Signalbox does not know. */
export const NEXT_CAMEL = '4.23';

/** Undefined for text that names no release. A vendor's suffix, as in `2.23.2.fuse-790054`, is dropped. */
export function camelVersionIn(text: string): CamelVersion | undefined {
  return /^[1-9]\.\d+(\.\d+)?/.exec(text.trim())?.[0];
}

export function isBefore(version: CamelVersion | undefined, other: CamelVersion): boolean {
  if (version === undefined) return false;
  const own = version.split('.').map(Number);
  for (const [at, part] of other.split('.').map(Number).entries()) {
    // A line such as 4.10 stands for its last release.
    const ownPart = own[at] ?? Infinity;
    if (ownPart !== part) return ownPart < part;
  }
  return false;
}
