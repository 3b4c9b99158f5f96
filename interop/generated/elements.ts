export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: (Element | string)[];
}

export const element = (name: string, attributes: Record<string, string> = {}, ...children): Element => ({
  name,
  attributes,
  children: children.flat(Infinity).filter((child) => child !== undefined && child !== false),
});

export const simple = (text: string, attributes = {}) => element('simple', attributes, text);
export const constant = (text: string) => element('constant', {}, text);
export const say = (message: string) => element('log', { logName: 'said', message });

const escaped = (text: string) => text.replace(/[&<"\t\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);

export function xmlOf(node: Element | string): string {
  if (typeof node === 'string') return escaped(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${escaped(value)}"`);
  const start = node.name + attributes.join('');
  return node.children.length === 0 ? `<${start}/>` : `<${start}>${node.children.map(xmlOf).join('')}</${node.name}>`;
}

const EXPRESSION = /^(simple|constant|tokenize|xpath|jsonpath|jq)$/;
const NEEDED = /^(uri|name|message|logName|id|type|exceptionType|token|operation|deadLetterUri|xmlns.*)$/;

/** Each is the tree with one thing less: an element, the block around some steps, or an attribute. */
export function* smaller(node: Element): Generator<Element> {
  const { children, attributes } = node;
  for (const [at, child] of children.entries()) {
    if (typeof child === 'string') continue;
    // A route stays, or those that call it would fail for want of it.
    if (child.name === 'route') continue;
    yield { ...node, children: children.toSpliced(at, 1) };
    const steps = child.children.filter((inner) => typeof inner !== 'string' && !EXPRESSION.test(inner.name));
    if (steps.length > 0) yield { ...node, children: children.toSpliced(at, 1, ...steps) };
  }
  for (const name of Object.keys(attributes).filter((one) => !NEEDED.test(one)))
    yield { ...node, attributes: Object.fromEntries(Object.entries(attributes).filter(([other]) => other !== name)) };
  for (const [at, child] of children.entries())
    if (typeof child !== 'string')
      for (const less of smaller(child)) yield { ...node, children: children.with(at, less) };
}
