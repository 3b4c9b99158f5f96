import type { XmlElement } from '@rgrove/parse-xml';
import type { TextEdit } from '../../model/source';
import { declaredEncoding } from '../encoding';
import { lineEnd, lineStart, removeLines, startsLine } from '../lines';
import { elementsOf, hasCdata, startTagOf } from './syntax';
import { XmlWriter } from './write';

/** Changes elements and attributes, touching nothing but their own text. It knows no Camel. */
export class XmlEditor {
  readonly writer: XmlWriter;

  constructor(private readonly text: string) {
    const [, outer = '', inner = ''] = /^([ \t]*)<(?:\w+:)?route\b[^>]*>\s*\n([ \t]+)</m.exec(text) ?? [];
    this.writer = new XmlWriter({
      indent: inner.slice(outer.length) || '  ',
      newline: /\r?\n/.exec(text)?.[0] ?? '\n',
      asciiOnly: !/^utf/i.test(declaredEncoding(text) ?? 'utf-8'),
    });
  }

  setAttribute(element: XmlElement, name: string, value: string | undefined): TextEdit[] {
    const { attributes, attributesEnd } = startTagOf(this.text, element);
    const written = attributes.get(name);
    if (value === undefined) return written ? [{ start: written.start, end: written.end, text: '' }] : [];
    if (written)
      return [
        { start: written.valueStart, end: written.end - 1, text: this.writer.attributeValue(value, written.quote) },
      ];
    return [{ start: attributesEnd, end: attributesEnd, text: ` ${name}="${this.writer.attributeValue(value)}"` }];
  }

  setText(element: XmlElement, value: string): TextEdit[] {
    return [this.#fill(element, this.writer.text(value, hasCdata(element)))];
  }

  rename(element: XmlElement, name: string): TextEdit[] {
    const { content } = startTagOf(this.text, element);
    const starts = [element.start + 1, ...(content ? [content.end + 2] : [])];
    return starts.map((start) => ({ start, end: start + element.name.length, text: name }));
  }

  remove({ start, end }: XmlElement): TextEdit[] {
    const alone = startsLine(this.text, start) && this.text.slice(end, lineEnd(this.text, end)).trim() === '';
    return [alone ? removeLines(this.text, { start, end }) : { start, end, text: '' }];
  }

  replace(element: XmlElement, lines: readonly string[]): TextEdit[] {
    const { start, end } = element;
    return [{ start, end, text: lines.join(this.writer.style.newline + this.#marginOf(element)) }];
  }

  /** Puts the lines after `previous`, or with none, first in the parent. */
  insert(parent: XmlElement, previous: XmlElement | undefined, lines: readonly string[]): TextEdit[] {
    const { indent, newline } = this.writer.style;
    const { content } = startTagOf(this.text, parent);
    const sibling = previous ?? elementsOf(parent)[0];
    const margin =
      sibling && startsLine(this.text, sibling.start) ? this.#marginOf(sibling) : this.#marginOf(parent) + indent;
    const block = lines.map((line) => newline + margin + line).join('');
    if (!content || content.start === content.end)
      return [this.#fill(parent, block + newline + this.#marginOf(parent))];

    // A comment beside the previous element stays beside it.
    const after = previous?.end ?? content.start;
    const rest = this.text.slice(after, lineEnd(this.text, after));
    const at = /^\s*(<!--(?:(?!-->).)*-->\s*)?$/.test(rest) ? after + rest.length : after;
    return [{ start: at, end: at, text: block }];
  }

  #marginOf({ start }: XmlElement): string {
    return /^[ \t]*/.exec(this.text.slice(lineStart(this.text, start), start))?.[0] ?? '';
  }

  #fill(element: XmlElement, source: string): TextEdit {
    const { content, attributesEnd } = startTagOf(this.text, element);
    return content
      ? { ...content, text: source }
      : { start: attributesEnd, end: element.end, text: `>${source}</${element.name}>` };
  }
}
