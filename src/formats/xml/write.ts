import { textPropertyOf } from '../../catalog/grammar';
import { EditRefused } from '../../model/edit';
import type { NodeDraft, Properties, RouteExpression } from '../../model/node';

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
    const name = prefix + language;
    const textProperty = textPropertyOf(language) ?? 'expression';
    if (textProperty !== 'expression') return `<${name}${this.#attributes({ [textProperty]: text, ...options })}/>`;
    return `<${name}${this.#attributes(options)}>${this.text(text)}</${name}>`;
  }

  /** One entry for each line that takes indentation. An expression's own line breaks take none. */
  node(prefix: string, { kind, properties, expression, children }: NodeDraft): string[] {
    const start = `<${prefix}${kind}${this.#attributes(properties)}`;
    const inside = [
      ...(expression ? [this.expression(prefix, expression)] : []),
      ...children.flatMap((child) => this.node(prefix, child)),
    ];
    if (inside.length === 0) return [`${start}/>`];
    return [`${start}>`, ...inside.map((line) => this.style.indent + line), `</${prefix}${kind}>`];
  }

  #attributes(properties: Properties): string {
    return Object.entries(properties)
      .map(([name, value]) => {
        if (typeof value !== 'string') throw new EditRefused(`Add "${name}" in the source.`);
        return ` ${name}="${this.attributeValue(value)}"`;
      })
      .join('');
  }

  #narrowed(text: string): string {
    return this.style.asciiOnly ? text.replace(/\P{ASCII}/gu, reference) : text;
  }
}
