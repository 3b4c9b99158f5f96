/** Undefined for a name that is no route file's. */
export function formatOf(path: string): 'yaml' | 'xml' | undefined {
  if (/\.ya?ml$/i.test(path)) return 'yaml';
  return /\.xml$/i.test(path) ? 'xml' : undefined;
}
