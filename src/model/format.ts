export const FORMATS = ['yaml', 'xml', 'java'] as const;
export type Format = (typeof FORMATS)[number];

/** Undefined for a name that is no route file's. */
export function formatOf(path: string): Format | undefined {
  const extension = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase();
  return extension === 'yml' ? 'yaml' : FORMATS.find((format) => format === extension);
}
