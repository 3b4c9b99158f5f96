// XML as Camel's DOM holds it, and as Java's own serializer writes it.
import {
  Attr,
  CDATASection,
  Comment,
  Document,
  Element,
  parseXmlDocument,
  ProcessingInstruction,
  Text,
  type Node,
} from 'slimdom';
import { CamelError } from '../../values/camel-error';
import { noConverter, streamedText } from '../../values/convert';
import { JsonNode } from '../../values/json-node';
import { XmlNodes, XmlValue, type Value } from '../../values/value';

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const NO_ATTRIBUTE = new Document();
const NAMED: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const IN_TEXT = /[&<>\r\u{10000}-\u{10ffff}]/gu;
const IN_ATTRIBUTE = /[&<>"\t\n\r\u{10000}-\u{10ffff}]/gu;

const reference = (character: string): string => NAMED[character] ?? `&#${String(character.codePointAt(0))};`;
const attribute = (name: string, value: string): string => ` ${name}="${value.replace(IN_ATTRIBUTE, reference)}"`;

/** `outer` has the namespaces that have been declared so far, by prefix. */
function elementText(element: Element, outer: ReadonlyMap<string, string>): string {
  const declared = new Map(outer);
  const declaration = (prefix: string | null, uri: string | null): string => {
    if ((declared.get(prefix ?? '') ?? '') === (uri ?? '') || prefix === 'xml') return '';
    declared.set(prefix ?? '', uri ?? '');
    return attribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri ?? '');
  };
  const own = element.attributes
    .filter(({ namespaceURI }) => namespaceURI === XMLNS)
    .map(({ prefix, localName, value }) => declaration(prefix && localName, value));
  const attributes = element.attributes
    .filter(({ namespaceURI }) => namespaceURI !== XMLNS)
    .map(
      ({ prefix, namespaceURI, name, value }) =>
        (prefix ? declaration(prefix, namespaceURI) : '') + attribute(name, value),
    );
  const start = [element.nodeName, ...own, ...attributes, declaration(element.prefix, element.namespaceURI)].join('');
  const inside = element.childNodes.map((child) => markupOf(child, declared)).join('');
  return inside === '' ? `<${start}/>` : `<${start}>${inside}</${element.nodeName}>`;
}

function markupOf(node: Node, declared: ReadonlyMap<string, string>): string {
  if (node instanceof Element) return elementText(node, declared);
  if (node instanceof CDATASection) return `<![CDATA[${node.data}]]>`;
  if (node instanceof Text) return node.data.replace(IN_TEXT, reference);
  if (node instanceof ProcessingInstruction) return `<?${node.target} ${node.data}?>`;
  return node.childNodes.map((child) => markupOf(child, declared)).join('');
}

export class XmlNode extends XmlValue {
  readonly javaType = 'org.w3c.dom.Node';

  constructor(readonly node: Node) {
    super();
  }

  get content(): string {
    return (this.node instanceof Document ? this.node.documentElement : this.node)?.textContent ?? '';
  }

  /** On its own, an attribute is no XML, and Camel makes empty text of it. */
  override get alone(): XmlValue | string {
    return this.node instanceof Attr ? '' : this;
  }

  toString(): string {
    return this.node instanceof Attr || this.node instanceof Text ? this.content : markupOf(this.node, new Map());
  }
}

/** The XPath library asks for attributes as a browser has them, and would take a declaration of a namespace for one. */
function attributeAt(this: Attr[], index: number): Node | undefined {
  const found = this[index];
  return found?.namespaceURI === XMLNS ? NO_ATTRIBUTE : found;
}

/** Java's DOM keeps attributes in the order of their names, and Camel has it drop comments. */
function asInJava(node: Node): void {
  for (const child of [...node.childNodes]) {
    if (child instanceof Comment) node.removeChild(child);
    else asInJava(child);
  }
  if (!(node instanceof Element)) return;
  node.attributes.sort((a, b) => (a.name < b.name ? -1 : 1));
  Object.assign(node.attributes, { item: attributeAt });
}

function parsed(text: string): Document {
  try {
    if (/^(?:\s|<\?.*?\?>|<!--.*?-->)*<!DOCTYPE/s.test(text)) throw new Error('Camel allows no DOCTYPE.');
    const document = parseXmlDocument(text);
    asInJava(document);
    if (text.includes('<!--')) document.normalize();
    return document;
  } catch (error) {
    const message = `The input is not XML: ${(error as Error).message.split('\n', 2).join(' ')}`;
    throw new CamelError('org.xml.sax.SAXParseException', message).inside('org.apache.camel.TypeConversionException');
  }
}

/** The nodes that have that markup. Text that is no markup is a text node, as an attribute's value is. */
export function nodesIn(markup: string, isList: boolean): Value {
  const holder = markup.trimStart().startsWith('<') ? parsed(`<x>${markup}</x>`).documentElement : undefined;
  const nodes = (holder?.childNodes ?? [new Document().createTextNode(markup)]).map((node) => new XmlNode(node));
  if (isList) return new XmlNodes(markup === '' ? [] : nodes);
  return nodes.find(({ node }) => node instanceof Element) ?? nodes[0] ?? null;
}

let last: { text: string; document: Document } | undefined;

/** As in Camel, an element becomes the root of a document of its own. No entity is ever read. */
export function documentOf(value: Value): Document {
  if (value === null) return new Document();
  const text = value instanceof JsonNode ? undefined : streamedText(value)?.replace(/^\ufeff/, '');
  if (text === undefined) throw noConverter(value, 'XML').inside('org.apache.camel.RuntimeCamelException');
  // The branches of a choice ask the same body in turn.
  if (last?.text !== text) last = { text, document: parsed(text) };
  return last.document;
}
