import fc from 'fast-check';
import { expect } from 'vitest';
import { isClause } from '../../model/clauses';
import { canInsertStep, canRemove } from '../../model/rules';
import { applyTextEdits } from '../../model/source';
import { indexNodes } from '../../model/tree';
import { fragmentsIn } from '../clipboard';
import { columnOf, lineEnd, lineStart, startsLine } from '../lines';
import { readRoutes } from '../read-routes';
import { clipboardText, pathTo, Rewriter } from '../restructure';
import { isPlaceholder } from '../yaml/open-blocks';
import { shapeOf } from './edits';

// Steps are given numbered comments, and after a change each must stand by a step like the one that it was given to.

const isXml = (name: string) => name.endsWith('.xml');
const placesIn = (nodes) => [...indexNodes(nodes).values()];
const isStep = ({ node, parent, index }) =>
  parent && node.kind !== 'from' && !isClause(node.kind) && !isPlaceholder(node) && canInsertStep(parent, index);
const labelOf = ({ kind, properties, expression }) => JSON.stringify([kind, properties, expression]);

function notesFor(name: string, text: string, { range, children }, number: number) {
  const newline = /\r?\n/.exec(text)[0];
  const start = lineStart(text, range.start);
  const [, margin] = (isXml(name) ? /^(\s*)$/ : /^( *)- +$/).exec(text.slice(start, range.start)) ?? [];
  if (margin === undefined) return [];
  const at = (offset: number, added: string) => ({ start: offset, end: offset, text: added });
  if (isXml(name))
    return [
      at(start, `${margin}<!-- note${number} above${newline}${margin}     and on -->${newline}`),
      at(range.end, ` <!-- note${number} beside -->`),
    ];
  const firstLine = text.slice(range.start, lineEnd(text, range.start));
  const isWhole = firstLine.endsWith(':') || range.end <= range.start + firstLine.length;
  const endsInText = /[|>][-+]?\r?\n/.test(text.slice(range.start, range.end));
  return [
    at(start, `${margin}# note${number} above${newline}`),
    ...(isWhole ? [at(lineEnd(text, range.start), ` # note${number} beside`)] : []),
    ...(children.length > 0 || endsInText
      ? []
      : [at(lineEnd(text, range.end), `${newline}${margin}    # note${number} under`)]),
  ];
}

/** The text with comments by each of its steps and clauses. */
export function annotated(name: string, text: string): string {
  const { nodes } = readRoutes(name, text);
  const inner = placesIn(nodes).filter((placed) => isStep(placed) || isClause(placed.node.kind));
  const result = applyTextEdits(
    text,
    inner.flatMap(({ node }, number) => notesFor(name, text, node, number)),
  );
  expect(shapeOf(readRoutes(name, result).nodes), name).toEqual(shapeOf(nodes));
  return result;
}

/** Each numbered comment with the node that a reader would take it for. */
function notesIn(name: string, text: string) {
  const document = readRoutes(name, text);
  const { comments } = document.surroundings();
  const blanks = comments.map(({ start, end }) => ({ start, end, text: text.slice(start, end).replace(/./g, ' ') }));
  const code = applyTextEdits(text, blanks);
  const nodes = placesIn(document.nodes).map(({ node }) => node);
  nodes.sort((a, b) => a.range.start - b.range.start);
  const ownerAt = (start: number) => {
    const following = start + code.slice(start).search(/\S|$/);
    const isDeeper = following === code.length || columnOf(text, start) > columnOf(text, following);
    const isAbove = startsLine(code, start) && (isXml(name) || !isDeeper);
    if (isAbove) return nodes.find(({ range }) => range.start >= following && range.start < lineEnd(text, following));
    if (isXml(name)) return nodes.find(({ range }) => range.end === code.slice(0, start).trimEnd().length);
    return nodes.findLast(({ range }) => range.start < start);
  };
  const notes = comments.flatMap(({ start, text: words }) =>
    (words.match(/note\d+ \w+/g) ?? []).map((note) => ({ note, owner: ownerAt(start) })),
  );
  return { nodes: document.nodes, notes };
}

const listed = (notes, describe = labelOf) =>
  notes.map(({ note, owner }) => `${note} ${owner && describe(owner)}`).sort();

const block = (kind: string, children = []) => ({
  kind,
  properties: {},
  ...(kind !== 'choice' && { expression: { language: 'simple', text: 'a', options: {} } }),
  children,
});

export const changeChoice = fc.record({
  change: fc.constantFrom('move', 'remove', 'duplicate', 'wrap', 'extract', 'insert', 'paste', 'paste across'),
  step: fc.nat(),
  place: fc.nat(),
});

const OTHER_FILES = {
  yaml: '- from:\n    uri: direct:a\n    steps:\n      - log: before\n      - log: after\n',
  xml: '<routes>\n\t<route>\n\t\t<from uri="direct:a"/>\n\t\t<log message="before"/>\n\t\t<log message="after"/>\n\t</route>\n</routes>\n',
};

/** Makes the change to an annotated text, and checks that every comment is where its step is. Gives the new text. */
export async function checkedChange(name: string, text: string, choice): Promise<string> {
  const pick = (list, number: number) => list[number % list.length];
  const { nodes, notes } = notesIn(name, text);
  const steps = placesIn(nodes).filter(isStep);
  const removable = placesIn(nodes).filter(
    (placed) => isStep(placed) || (isClause(placed.node.kind) && canRemove(placed)),
  );
  if (steps.length === 0) return text;
  const { node } = pick(choice.change === 'remove' ? removable : steps, choice.step);
  const within = indexNodes([node]);
  const own = notes.filter(({ owner }) => within.has(owner.id));
  const path = pathTo(nodes, node.id);
  const neighbour = pick(
    steps.filter((placed) => placed.node === node || !within.has(placed.node.id)),
    choice.place,
  );
  const place = pathTo(nodes, neighbour.node.id).with(-1, neighbour.index + (choice.step % 2));
  const rewriter = new Rewriter(name, text);
  const format = isXml(name) ? 'xml' : 'yaml';
  const copied = clipboardText(rewriter.fragments([path]), format === 'yaml');

  if (choice.change === 'paste across') {
    const other = isXml(name) ? 'yaml' : 'xml';
    const target = new Rewriter(`b.${other}`, OTHER_FILES[other]);
    target.insert([0, 2], (await fragmentsIn(copied, other)).fragments);
    const kindOf = ({ kind }) => kind.replace('hystrix', 'circuitBreaker');
    expect(listed(notesIn(`b.${other}`, target.text).notes, kindOf), target.text).toEqual(listed(own, kindOf));
    return text;
  }
  let expected = notes;
  if (choice.change === 'move') rewriter.move([path], place);
  if (choice.change === 'wrap') rewriter.wrap([path], block('choice', [block('when')]), [0]);
  if (choice.change === 'extract') rewriter.extract([path], 'part');
  if (choice.change === 'insert') rewriter.insert(place, [{ draft: block('filter') }]);
  if (choice.change === 'remove') {
    rewriter.remove([path]);
    expected = notes.filter((note) => !own.includes(note));
  }
  if (choice.change === 'duplicate' || choice.change === 'paste') {
    const fragments =
      choice.change === 'paste' ? (await fragmentsIn(copied, format)).fragments : rewriter.fragments([path]);
    rewriter.insert(place, fragments);
    expected = [...notes, ...own];
  }
  expect(listed(notesIn(name, rewriter.text).notes), rewriter.text).toEqual(listed(expected));
  if (!/(?<!\r)\n/.test(text)) expect(rewriter.text).not.toMatch(/(?<!\r)\n/);
  return rewriter.text;
}
