// Gives a name in a node's text another spelling, and leaves all else as it is.
import { EditRefused } from '../model/edit';
import { STEPS_UNDER_FROM, type RouteNode, type Spelling } from '../model/node';
import { applyTextEdits, type TextEdit } from '../model/source';

const escaped = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');

/** The node's text without that of the nodes inside it, which keep their places as spaces. */
function ownTextOf(text: string, { range, children }: RouteNode): string {
  const inner = children.map((child) => ({
    start: child.range.start - range.start,
    end: child.range.end - range.start,
  }));
  const blanks = inner.map(({ start, end }) => ({ start, end, text: ' '.repeat(end - start) }));
  return applyTextEdits(text.slice(range.start, range.end), blanks);
}

function placesOf(own: string, name: string, isXml: boolean): number[] {
  const word = escaped(name);
  const asName = isXml
    ? `(?<=</?(?:\\w+:)?)${word}(?=[\\s/>])|(?<=\\s)${word}(?=\\s*=)`
    : `(?<![\\w-])${word}(?=["']?\\s*:)`;
  const asValue = `(?<![\\w.])${word}(?![\\w.])`;
  const [first, ...others] =
    [asName, asValue].map((source) => [...own.matchAll(new RegExp(source, 'g'))]).find((all) => all.length > 0) ?? [];
  if (!first) return [];
  const closing = others.find(({ index }) => /<\/(\w+:)?$/.test(own.slice(0, index)));
  return closing ? [first.index, closing.index] : [first.index];
}

function stepsIndented(text: string, route: RouteNode): TextEdit[] {
  const [from, firstStep] = route.children;
  const last = route.children.at(-1);
  const keyAt = firstStep ? text.lastIndexOf('steps', firstStep.range.start) : -1;
  const between = from && text.slice(from.range.end, keyAt);
  const [, outer, inner] =
    /^(?: *- +)?( *)from:.*\r?\n( +)/.exec(text.slice(text.lastIndexOf('\n', from?.range.start) + 1)) ?? [];
  if (!from || !last || keyAt < from.range.end || !/^(\s|#.*)*$/.test(between ?? '') || inner === undefined)
    throw new EditRefused('Move "steps" under "from" in the source.');
  const start = text.lastIndexOf('\n', keyAt);
  const more = ' '.repeat(inner.length - (outer ?? '').length);
  return [
    { start, end: last.range.end, text: text.slice(start, last.range.end).replace(/\n(?=[^\r\n])/g, `\n${more}`) },
  ];
}

/** Takes out a setting that is written as an element, with its line where it has one of its own. */
function withoutElement(own: string, name: string, offset: number): TextEdit[] {
  const element = new RegExp(`(?:\\r?\\n[ \\t]*)?<(?:\\w+:)?${name}[\\s>][^]*?</(?:\\w+:)?${name}>`).exec(own);
  return element ? [{ start: offset + element.index, end: offset + element.index + element[0].length, text: '' }] : [];
}

/** Throws `EditRefused`. */
export function respellingEdits(
  text: string,
  node: RouteNode,
  { written, current }: Spelling,
  isXml: boolean,
): TextEdit[] {
  if (current === STEPS_UNDER_FROM) return stepsIndented(text, node);
  const own = ownTextOf(text, node);
  const offset = node.range.start;
  if (written.startsWith('<')) return withoutElement(own, current, offset);
  const places = placesOf(own, written, isXml);
  if (places.length === 0) throw new EditRefused(`Change "${written}" to "${current}" in the source.`);
  // What follows the name in an opening tag is no part of the closing one.
  const texts = [current, current.replace(/ .*/, '')];
  return places.map((place, at) => ({
    start: offset + place,
    end: offset + place + written.length,
    text: texts[at] ?? current,
  }));
}
