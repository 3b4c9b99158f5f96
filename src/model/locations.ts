/** The location of a file that the one at `base` names, such as a schema that it includes. */
export function locationBeside(base: string, name: string): string {
  if (/^(classpath|file):/.test(name)) return name;
  const [, scheme = '', folder = ''] = /^(classpath:|file:)?(.*\/)?/s.exec(base) ?? [];
  const parts: string[] = [];
  for (const part of (folder + name).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return scheme + parts.join('/');
}

/** What a Mustache partial is called, beside a template of that location. */
export const partialBeside = (base: string, name: string): string =>
  locationBeside(base, name.includes('.') ? name : name + (/\.\w+$/.exec(base)?.[0] ?? ''));
