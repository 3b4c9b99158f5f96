import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EditRefused } from '../model/edit';
import { indexNodes } from '../model/tree';
import { NO_HISTORY, record, travel } from '../ui/state/workspace/history';
import { decodeText, encodeText } from './encoding';
import { loadReader, readRoutes } from './read-routes';
import { annotated, changeChoice, checkedChange } from './testing/comments';
import { corpusFiles, corpusFolder } from './testing/corpus';
import { checkedEdit, editChoice, pickEdit } from './testing/edits';

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));

describe.skipIf(!corpusFolder)('every corpus file', () => {
  const files = corpusFiles(/\.(yaml|xml)$/).map(({ name, bytes }) => ({ name, bytes, ...decodeText(bytes) }));

  it('opens with every "from" that its text has, and saves as the same bytes', () => {
    for (const { name, bytes, text, encoding } of files) {
      const written = text.replace(/<!--[^]*?-->/g, '').match(/<(\w+:)?from\s|^[ -]*from:\s*$/gm) ?? [];
      const read = [...indexNodes(readRoutes(name, text).nodes).values()].filter(({ node }) => node.kind === 'from');
      expect(read.length, name).toBe(written.length);
      expect(bytes.equals(encodeText(text, encoding)), name).toBe(true);
    }
  });

  it('takes random edits that change only their own lines, and that undo takes back', () => {
    files.forEach(({ name, text }, seed) => {
      const read = (source) => readRoutes(name, source);
      const document = read(text);
      fc.assert(
        fc.property(editChoice, (choice) => {
          const edit = pickEdit(document.nodes, choice);
          const isWholeFile =
            name.includes('.kamelet.') || /^\s*<route[\s>]/.test(text.replace(/<[?!][^]*?(\?|--)>/g, ''));
          if (isWholeFile && edit?.type === 'remove' && edit.node === document.nodes[0])
            expect(() => document.textEditsFor(edit)).toThrow('cannot do without');
          else if (edit) {
            const after = checkedEdit(read, text, document, edit);
            if (after !== text) expect(travel(record(NO_HISTORY, text, after), 'undo', after).text).toBe(text);
          }
        }),
        { seed, numRuns: 12, endOnFailure: true },
      );
    });
  });

  it('keeps comments with their steps, with either line end', async () => {
    const outcomes = { made: 0, refused: 0 };
    for (const [seed, { name, text }] of files.entries()) {
      const noted = annotated(name, text.replace(/\r?\n/g, seed % 2 ? '\r\n' : '\n'));
      for (const choice of fc.sample(changeChoice, { seed, numRuns: 4 })) {
        try {
          await checkedChange(name, noted, choice);
          outcomes.made++;
        } catch (error) {
          // A Kamelet takes no second route, and some steps have no form in the other format.
          if (!(error instanceof EditRefused) || !/^(extract|paste)/.test(choice.change)) throw error;
          outcomes.refused++;
        }
      }
    }
    expect(outcomes.refused).toBeLessThan(outcomes.made / 10);
  });
});
