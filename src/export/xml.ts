/** A list repeats its element. `raw` is XML that is written as it is. */
export type Xml = string | Raw | readonly Xml[] | { readonly [name: string]: Xml | undefined };

export class Raw {
  constructor(readonly element: string) {}
}

const escaped = (text: string): string =>
  text.replace(/[&<>]/g, (character) => `&#${String(character.charCodeAt(0))};`);

/** The lines of a copied element, as far to the left as its last one can go. */
function ownLines({ element }: Raw): string[] {
  const all = element.split(/\r?\n/);
  const indent = /^\s*/.exec(all.at(-1) ?? '')?.[0] ?? '';
  return all.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
}

function lines(name: string, content: Xml | undefined): string[] {
  if (content === undefined) return [];
  if (content instanceof Raw) return ownLines(content);
  if (typeof content === 'string') return [`<${name}>${escaped(content)}</${name}>`];
  if (Array.isArray(content)) return (content as Xml[]).flatMap((item) => lines(name, item));
  const inner = Object.entries(content as Record<string, Xml>).flatMap(([child, value]) => lines(child, value));
  return inner.length === 0 ? [] : [`<${name}>`, ...inner.map((line) => `  ${line}`), `</${name}>`];
}

export function documentText(root: string, attributes: string, content: Xml): string {
  const [, ...rest] = lines(root, content);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} ${attributes}>\n${rest.join('\n')}\n`;
}

export function pomText(project: Readonly<Record<string, Xml | undefined>>): string {
  return documentText('project', 'xmlns="http://maven.apache.org/POM/4.0.0"', { modelVersion: '4.0.0', ...project });
}

export const coordinates = (
  groupId: string,
  artifactId: string,
  version?: string,
): Record<string, Xml | undefined> => ({
  groupId,
  artifactId,
  version,
});
