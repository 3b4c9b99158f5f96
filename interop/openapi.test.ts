import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { awkwardDocument } from '../src/openapi/testing/documents';
import { imported } from '../src/openapi/testing/imported';
import { errorsIn, startPlayer } from './support/trials';

const player = startPlayer();
afterAll(() => player.stop());

it.each(['yaml', 'xml'])('awkward text stays text in %s, and Camel starts with it', async (format) => {
  for (const { document, example } of fc.sample(awkwardDocument, { seed: 1, numRuns: 40 })) {
    const text = imported(document, { format });
    const { refused, answers } = await player.play({
      file: `a.${format}`,
      text: withEntrance(text),
      send: [{ body: '' }],
    });
    expect(refused, text).toBeUndefined();
    expect(JSON.parse(answers[0].body), text).toEqual(example);
    expect(await errorsIn({ file: `a.${format}`, text })).toEqual([]);
  }
});

/** The route of the operation "probe" is cut loose from its verb, for the trial to send to. */
const withEntrance = (text: string) => text.replace(/direct:probe(?![^]*direct:probe)/, 'direct:in');
