import { XmlComment, XmlText, type XmlElement } from '@rgrove/parse-xml';
import { differenceOf, type SourceRange, type TextEdit } from '../../model/source';
import { declaredEncoding } from '../encoding';
import { lineEnd, lineStart, removeLines, startsLine } from '../lines';
import { endWithComments, extentOf } from './extent';
import { commentsWithin } from './passage';
import { elementsOf, hasCdata, ownText, startTagOf } from './syntax';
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

  /** Each comment in the text stays between the same words, as far as they stay. */
  setText(element: XmlElement, value: string): TextEdit[] {
    const change = differenceOf(ownText(element), value);
    const placeAfterChange = (place: number): number =>
      place < change.end ? Math.min(place, change.start) : place - change.end + change.start + change.text.length;
    const written = (piece: string): string => this.writer.text(piece, hasCdata(element) && piece.trim() !== '');
    let source = '';
    let read = 0;
    let copied = 0;
    for (const child of element.children) {
      if (child instanceof XmlText) read += child.text.length;
      if (!(child instanceof XmlComment)) continue;
      const place = read === 0 ? 0 : placeAfterChange(read);
      source += written(value.slice(copied, place)) + this.text.slice(child.start, child.end);
      copied = place;
    }
    return [this.#fill(element, source + written(value.slice(copied)))];
  }

  rename(element: XmlElement, name: string): TextEdit[] {
    const { content } = startTagOf(this.text, element);
    const starts = [element.start + 1, ...(content ? [content.end + 2] : [])];
    return starts.map((start) => ({ start, end: start + element.name.length, text: name }));
  }

  remove({ start, end }: SourceRange): TextEdit[] {
    const alone = startsLine(this.text, start) && this.text.slice(end, lineEnd(this.text, end)).trim() === '';
    return [alone ? removeLines(this.text, { start, end }) : { start, end, text: '' }];
  }

  removeWithComments(element: XmlElement): TextEdit[] {
    return this.remove(extentOf(this.text, element));
  }

  /** The comments in it come to stand above it. */
  replace(element: XmlElement, lines: readonly string[]): TextEdit[] {
    const { start, end } = element;
    const all = [...commentsWithin(this.text, element), ...lines];
    return [{ start, end, text: all.join(this.writer.style.newline + this.#marginOf(element)) }];
  }

  /** Puts the lines after `previous`, or with none, first in the parent. `name` is what the parent is renamed to. */
  insert(
    parent: XmlElement,
    previous: XmlElement | undefined,
    lines: readonly string[],
    name = parent.name,
  ): TextEdit[] {
    const { indent, newline } = this.writer.style;
    const { content } = startTagOf(this.text, parent);
    const sibling = previous ?? elementsOf(parent)[0];
    const margin =
      sibling && startsLine(this.text, sibling.start) ? this.#marginOf(sibling) : this.#marginOf(parent) + indent;
    const block = lines.map((line) => newline + margin + line).join('');
    if (!content || content.start === content.end)
      return [this.#fill(parent, block + newline + this.#marginOf(parent), name)];

    // A comment beside the previous element stays beside it.
    const after = endWithComments(this.text, previous?.end ?? content.start);
    const rest = this.text.slice(after, lineEnd(this.text, after));
    const at = rest.trim() === '' ? after + rest.length : after;
    return [{ start: at, end: at, text: block }];
  }

  #marginOf({ start }: XmlElement): string {
    return /^[ \t]*/.exec(this.text.slice(lineStart(this.text, start), start))?.[0] ?? '';
  }

  #fill(element: XmlElement, source: string, name = element.name): TextEdit {
    const { content, attributesEnd } = startTagOf(this.text, element);
    return content
      ? { ...content, text: source }
      : { start: attributesEnd, end: element.end, text: `>${source}</${name}>` };
  }
}
