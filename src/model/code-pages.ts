// The code pages that the platform can read. It cannot write them, so that is done by asking what each code means.

/** Its standard name. Undefined for one that is not known. */
export function codePageNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

const tables = new Map<string, Map<string, readonly number[]>>();

/** The one or two bytes of each character. */
export function codesOf(codePage: string): ReadonlyMap<string, readonly number[]> {
  const known = tables.get(codePage);
  if (known) return known;
  const [codes, decoder] = [new Map<string, readonly number[]>(), new TextDecoder(codePage)];
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes));
    const isWhole = /^[^\ufffd]$/u.test(character);
    if (isWhole && !codes.has(character)) codes.set(character, bytes);
    return isWhole;
  };
  for (let first = 0; first < 0x100; first++)
    if (!learn(first)) for (let second = 0x40; second < 0x100; second++) learn(first, second);
  tables.set(codePage, codes);
  return codes;
}
