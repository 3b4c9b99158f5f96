import { parseXml, XmlCdata, XmlElement, XmlError, XmlText, type XmlNode } from '@rgrove/parse-xml';
import type { Surroundings } from '../../model/edit';
import { SourceError, type SourceRange } from '../../model/source';
import { MAX_FILE_BYTES, TOO_DEEP, TOO_LARGE } from '../limits';

const MAX_ENTITY_TEXT = 1_000_000;
const MAX_ENTITY_DEPTH = 20;
const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

const errorAt = (offset: number, message: string): SourceError =>
  new SourceError(message, { start: offset, end: offset });

/** Resolves the text entities that the file itself declares. External ones are never read. */
function entityResolver(text: string): (reference: string) => string | undefined {
  let declared: Map<string, { value: string | undefined; offset: number }> | undefined;
  let expanded = 0;
  const resolve = (name: string, depth: number): string | undefined => {
    declared ??= new Map(
      [...text.matchAll(/<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')?/g)].map(
        ({ 1: key = '', 2: double, 3: single, index }) => [key, { value: double ?? single, offset: index }],
      ),
    );
    const entity = declared.get(name);
    if (!entity) return undefined;
    const { value, offset } = entity;
    if (value === undefined) throw errorAt(offset, `&${name}; is an external entity, and Signalbox never reads those.`);
    if (value.includes('<'))
      throw errorAt(offset, `&${name}; holds markup. Signalbox reads only entities that hold text.`);
    expanded += value.length + 1;
    if (expanded > MAX_ENTITY_TEXT || depth > MAX_ENTITY_DEPTH)
      throw errorAt(offset, 'Entities expand to more than 1 MB or 20 levels, the most that Signalbox opens.');
    return value.replace(/&([^&;\s]+);/g, (whole, inner: string) => {
      const code = inner.startsWith('#') ? Number(inner.replace('#', '0')) : NaN;
      return code <= 0x10ffff
        ? String.fromCodePoint(code)
        : (PREDEFINED.get(inner) ?? resolve(inner, depth + 1) ?? whole);
    });
  };
  return (reference) => resolve(reference.slice(1, -1), 0);
}

export function parseRoot(text: string): XmlElement {
  if (text.length > MAX_FILE_BYTES) throw errorAt(0, TOO_LARGE);
  try {
    return parseXml(text, {
      includeOffsets: true,
      preserveCdata: true,
      preserveComments: true,
      resolveUndefinedEntity: entityResolver(text),
    }).root as XmlElement;
  } catch (error) {
    // The parser recurses, so only nesting can exhaust the stack.
    if (error instanceof RangeError) throw errorAt(0, TOO_DEEP);
    if (!(error instanceof XmlError)) throw error;
    const [cause = ''] = error.message.split(/ \(line \d+, column/);
    // It counts characters, and offsets count UTF-16 units.
    throw errorAt(Array.from(text).slice(0, error.pos).join('').length, `Invalid XML: ${cause}.`);
  }
}

export const localName = ({ name }: XmlElement): string => name.slice(name.indexOf(':') + 1);
/** With its colon, or empty. */
export const prefixOf = ({ name }: XmlElement): string => name.slice(0, name.indexOf(':') + 1);
export const isElement = (child: XmlNode): child is XmlElement => child.type === 'element';
export const elementsOf = ({ children }: XmlElement): XmlElement[] => children.filter(isElement);
export const hasCdata = ({ children }: XmlElement): boolean => children.some((child) => child instanceof XmlCdata);

export function ownText({ children }: XmlElement): string {
  let text = '';
  for (const child of children) if (child instanceof XmlText) text += child.text;
  return text;
}

/** Empty where the element is in no namespace. */
export function namespaceOf(element: XmlElement): string {
  const declaration = `xmlns:${prefixOf(element)}`.slice(0, -1);
  for (let at: unknown = element; at instanceof XmlElement; at = at.parent) {
    const namespace = at.attributes[declaration];
    if (namespace !== undefined) return namespace;
  }
  return '';
}

export interface StartTag {
  /** Each from the space before its name to its closing quote. */
  readonly attributes: ReadonlyMap<string, SourceRange & { readonly valueStart: number; readonly quote: string }>;
  /** Where one more attribute would go. */
  readonly attributesEnd: number;
  /** Between the tags. Undefined for `<a/>`. */
  readonly content: SourceRange | undefined;
}

/** The parser gives positions for elements only, so those of attributes are found when an edit needs them. */
export function startTagOf(text: string, element: XmlElement): StartTag {
  const attributes = new Map<string, SourceRange & { valueStart: number; quote: string }>();
  const pattern = /(\s+([^\s=/>]+)\s*=\s*(["']))[^]*?\3/y;
  let end = (pattern.lastIndex = element.start + 1 + element.name.length);
  for (let match; (match = pattern.exec(text)); end = pattern.lastIndex) {
    const [, head = '', name = '', quote = '"'] = match;
    attributes.set(name, { start: end, end: pattern.lastIndex, valueStart: end + head.length, quote });
  }
  const start = text.indexOf('>', end) + 1;
  return {
    attributes,
    attributesEnd: end,
    content: start === element.end ? undefined : { start, end: text.lastIndexOf('</', element.end - 1) },
  };
}

/** The text has been parsed, so only CDATA can hold what looks like a comment and is none. */
export function commentsIn(text: string): Surroundings['comments'] {
  return [...text.matchAll(/<!\[CDATA\[[^]*?\]\]>|<!--([^]*?)-->/g)].flatMap(({ 0: whole, 1: inside, index }) =>
    inside === undefined ? [] : { start: index, end: index + whole.length, text: inside },
  );
}

/** The prefixes that an XPath in the element can use. */
export function namespacesAt(element: XmlElement): Record<string, string> {
  const outer = element.parent instanceof XmlElement ? namespacesAt(element.parent) : {};
  const declared = Object.entries(element.attributes).filter(([name]) => name.startsWith('xmlns:'));
  return { ...outer, ...Object.fromEntries(declared.map(([name, uri]) => [name.slice('xmlns:'.length), uri])) };
}
