import { textPropertyOf } from '../../catalog/grammar';
import {
  isProperties,
  plainText,
  listOf,
  textOf,
  without,
  type NodeDraft,
  type Properties,
  type PropertyValue,
  type RouteExpression,
} from '../../model/node';

/** How a file is written, so that new text looks like the old. */
export interface Style {
  readonly indent: string;
  readonly newline: string;
  /** The file declares a code page, which may lack what is typed. */
  readonly asciiOnly: boolean;
}

const named: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};
const reference = (character: string): string => named[character] ?? `&#${String(character.codePointAt(0))};`;

const isAttribute = (owner: string, name: string, value: PropertyValue): value is string =>
  typeof value === 'string' && !(name === 'script' && /^(bean|templateBean)$/.test(owner));

export class XmlWriter {
  constructor(readonly style: Style) {}

  attributeValue(value: string, quote = '"'): string {
    // A parser turns a raw line break or tab in an attribute into a space.
    return this.#narrowed(value.replace(new RegExp(`[&<\\t\\n\\r${quote}]`, 'g'), reference));
  }

  text(value: string, asCdata = false): string {
    const fitsCdata = asCdata && !/\]\]>|\r/.test(value) && this.#narrowed(value) === value;
    const written = fitsCdata ? `<![CDATA[${value}]]>` : this.#narrowed(value.replace(/[&<\r]|(?<=\]\])>/g, reference));
    return written.replaceAll('\n', this.style.newline);
  }

  expression(prefix: string, { language, text, options }: RouteExpression): string {
    return this.#setting(prefix, language, {
      ...(text !== '' && { [textPropertyOf(language) ?? 'expression']: text }),
      ...options,
    }).join('');
  }

  comment(lines: readonly string[]): string[] {
    const safe = lines.map((line) => this.#narrowed(line.replace(/-(?=-)/g, '- ')));
    if (safe.length <= 1) return safe.map((line) => `<!-- ${line} -->`);
    return ['<!--', ...safe.map((line) => line && this.style.indent + line), '-->'];
  }

  /** One entry for each line that takes indentation. An expression's own line breaks take none. */
  node(prefix: string, draft: NodeDraft & { readonly comments?: readonly string[] }): string[] {
    const { kind, properties, expression, children, comments = [] } = draft;
    const nodes = children.map((child) => this.node(prefix, child));
    // The schema has a route's types after its `from`.
    const late = kind === 'route' ? ['inputType', 'outputType'] : [];
    const inside = [
      ...(expression ? [this.expression(prefix, expression)] : []),
      ...this.settings(prefix, kind, without(properties, ...late)),
      ...(nodes[0] ?? []),
      ...late.flatMap((name) => listOf(properties[name]).flatMap((type) => this.#setting(prefix, name, type))),
      ...nodes.slice(1).flat(),
    ];
    return [...this.comment(comments), ...this.#element(prefix + kind, this.#attributes(kind, properties), inside)];
  }

  #element(name: string, attributes: string, inside: readonly string[]): string[] {
    if (inside.length === 0) return [`<${name}${attributes}/>`];
    return [`<${name}${attributes}>`, ...inside.map((line) => line && this.style.indent + line), `</${name}>`];
  }

  settings(prefix: string, owner: string, properties: Properties): string[] {
    return Object.entries(properties).flatMap(([name, value]) =>
      isAttribute(owner, name, value) ? [] : listOf(value).flatMap((item) => this.#setting(prefix, name, item)),
    );
  }

  #setting(prefix: string, name: string, value: PropertyValue): string[] {
    const tag = prefix + name;
    if (!isProperties(value)) return [`<${tag}>${this.text(plainText(value))}</${tag}>`];
    const textProperty =
      name === 'value' || name === 'univocityHeader' ? 'value' : textPropertyOf(name) === 'expression' && 'expression';
    if (!textProperty) return this.#element(tag, this.#attributes(name, value), this.settings(prefix, name, value));
    const namespaces = listOf(value.namespace)
      .filter(isProperties)
      .map((entry): [string, string] => [`xmlns:${textOf(entry, 'key') ?? ''}`, textOf(entry, 'value') ?? '']);
    const attributes = this.#attributes(name, { ...without(value, textProperty), ...Object.fromEntries(namespaces) });
    return [`<${tag}${attributes}>${this.text(textOf(value, textProperty) ?? '')}</${tag}>`];
  }

  #attributes(owner: string, properties: Properties): string {
    return Object.entries(properties)
      .map(([name, value]) => (isAttribute(owner, name, value) ? ` ${name}="${this.attributeValue(value)}"` : ''))
      .join('');
  }

  #narrowed(text: string): string {
    return this.style.asciiOnly ? text.replace(/\P{ASCII}/gu, reference) : text;
  }
}
