import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import type { TracedValue } from '../events';
import { spliced, type Part } from './part';

const START_TAG = /<(?:"[^"]*"|'[^']*'|[^>"'])*>/y;
const ATTRIBUTE = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

const reference = (character: string): string => `&#${String(character.charCodeAt(0))};`;
const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const inText = (text: string): string => escaped(text).replace(/\r/g, reference);
const inQuotes = (text: string): string => escaped(text).replace(/["'\t\n\r]/g, reference);

const leaf = (name: string, text: string, replacedBy: Part['replacedBy']): Part => ({
  name,
  kind: 'value',
  type: '',
  text,
  parts: [],
  replacedBy,
});

function startTagOf({ text }: TracedValue, { start }: XmlElement): string {
  START_TAG.lastIndex = start;
  return START_TAG.exec(text)?.[0] ?? '';
}

function attributesOf(whole: TracedValue, element: XmlElement): Part[] {
  const written = [...startTagOf(whole, element).matchAll(ATTRIBUTE)];
  return written.flatMap(({ 0: all, 1: name = '', 2: quoted = '', index }) => {
    if (/^xmlns(:|$)/.test(name)) return [];
    const end = element.start + index + all.length - 1;
    const start = end - quoted.length + 2;
    const part = leaf(`@${name}`, element.attributes[name] ?? '', ({ text }) =>
      spliced(whole, start, end, inQuotes(text)),
    );
    return { ...part, hasNamespace: name.includes(':') };
  });
}

/** Writes all that is between the tags of an element with no others inside. */
function contentWriter(whole: TracedValue, element: XmlElement): Part['replacedBy'] {
  const tag = startTagOf(whole, element);
  const start = element.start + tag.replace(/\s*\/>$|>$/, '').length;
  return ({ text }) => spliced(whole, start, element.end, `>${inText(text)}</${element.name}>`);
}

/** Numbers the parts that share a name. */
function withPositions(parts: readonly Part[]): Part[] {
  const totals = new Map<string, number>();
  const positions = parts.map(({ name }) => {
    const position = (totals.get(name) ?? 0) + 1;
    totals.set(name, position);
    return position;
  });
  return parts.map((part, at) => (totals.get(part.name) === 1 ? part : { ...part, position: positions[at] }));
}

function childrenOf(whole: TracedValue, { children }: XmlElement, hasDefault: boolean): Part[] {
  const parts = children.flatMap((child): Part[] => {
    if (child instanceof XmlElement) return [elementPart(whole, child, hasDefault)];
    if (!(child instanceof XmlText)) return [];
    const isInPlace = whole.text.slice(child.start, child.end) === inText(child.text);
    const replacedBy: Part['replacedBy'] = ({ text }) => spliced(whole, child.start, child.end, inText(text));
    return [leaf('text()', child.text, isInPlace ? replacedBy : undefined)];
  });
  return withPositions(parts).filter(({ name, text }) => name !== 'text()' || text.trim() !== '');
}

function elementPart(whole: TracedValue, element: XmlElement, inheritsDefault: boolean): Part {
  const { name, children, attributes } = element;
  const hasDefault = attributes.xmlns === undefined ? inheritsDefault : attributes.xmlns !== '';
  const hasNamespace = hasDefault || name.includes(':');
  const own = attributesOf(whole, element);
  const outline = { name, kind: 'element', type: '', text: '', hasNamespace } as const;
  if (children.some((child) => child instanceof XmlElement))
    return { ...outline, parts: [...own, ...childrenOf(whole, element, hasDefault)] };
  const content = leaf('text()', element.text, contentWriter(whole, element));
  if (own.length === 0) return { ...content, name, hasNamespace };
  return { ...outline, parts: element.text === '' ? own : [...own, content] };
}

/** The document, which holds its root element. Throws for text that is no XML. */
export function xmlParts(whole: TracedValue): Part {
  const { root } = parseXml(whole.text, { includeOffsets: true });
  return { name: '', kind: 'element', type: '', text: '', parts: [elementPart(whole, root as XmlElement, false)] };
}

const MAX_INDENT = 40;

export function formattedXml(xml: string): string {
  let depth = 0;
  const lines = xml
    .trim()
    .replace(/>\s*</g, '>\n<')
    .replace(/(<([^\s<>/!?]+)[^<>]*(?<!\/)>)\n(<\/\2>)/g, '$1$3')
    .split('\n');
  const indented = (line: string): string => {
    if (line.startsWith('</')) depth = Math.max(depth - 1, 0);
    const indent = '  '.repeat(Math.min(depth, MAX_INDENT));
    if (/^<[^/!?][^<>]*(?<!\/)>$/.test(line)) depth++;
    return indent + line;
  };
  return lines.map(indented).join('\n');
}
