import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { convert } from '../src/formats/convert/index';
import { decodeText } from '../src/formats/encoding';
import { FORMATS } from '../src/model/format';
import { loadReader, readRoutes } from '../src/formats/read-routes';
import { corpusFiles, corpusFolder } from '../src/formats/testing/corpus';
import { generatedRoutes } from '../src/formats/testing/generated-routes';
import { modelOf, modelWithout } from './support/camel-model';
import { askCamel } from './support/maven';
import { temporaryFolder } from '../src/testing/process';

await Promise.all(FORMATS.map((format) => loadReader(`a.${format}`)));

const sources = [
  ...corpusFiles(/\.(yaml|xml)$/).map(({ name, bytes }) => ({ name, text: decodeText(bytes).text })),
  ...fc.sample(generatedRoutes, { seed: 3, numRuns: 60 }).map((text, at) => ({ name: `generated ${at}.yaml`, text })),
].map(({ name, text }, at) => {
  const original = `f${at}.original${/(\.kamelet)?\.\w+$/.exec(name)[0]}`;
  const exports = FORMATS.map((format) => convert(`f${at}.x`, text, readRoutes(name, text), format));
  return { name, text, original, exports };
});

/** Camel makes a YAML file's beans as it reads it, and their classes are not here. */
const withoutBeans = (text) =>
  text.replace(/^- beans:.*\n(?:[ #].*\n|\n)*/gm, '').replace(/^(#.*\n|\n)*$(?![^])/, '[]');

let read;
beforeAll(() => {
  const files = sources.flatMap(({ original, text, exports }) => [
    [original, withoutBeans(text).replace(/(?<=^<\?xml[^>]*encoding=")[^"]*/, 'UTF-8')],
    ...exports.map((one) => [one.fileName, withoutBeans(one.text)]),
  ]);
  read = askCamel('DumpRoutes', { args: [temporaryFolder(Object.fromEntries(files))] });
});

describe('Camel reads each export, and finds the model that it finds in the original', () => {
  it.each(sources)('$name', ({ text, original, exports }) => {
    // In Spring these are definitions that a route names, and an export writes them in place.
    const named = [
      ...(/<(\w+:)?errorHandler /.test(text) ? ['@errorHandlerRef', 'errorHandler'] : []),
      // Spring gives an XPath its namespaces only as the context starts.
      ...(/<(\w+:)?camelContext/.test(text) ? ['namespace'] : []),
      ...(/<endpoint /.test(text) ? ['@uri'] : []),
    ];
    const agree = ({ fileName, losses }, other: string, more: string[] = []) => {
      const reported = losses.flatMap(({ message }) => /^"([\w.-]+)"/.exec(message)?.[1].split('.').slice(-2) ?? []);
      // YAML's goes straight into the context, and not into the model.
      const unseen = /yaml/.test(fileName + other) ? ['restConfiguration'] : [];
      const isLeftOut = (name) => [...more, ...unseen].includes(name) || reported.includes(name.replace('@', ''));
      const [ours, theirs] = [fileName, other].map((name) => modelWithout(modelOf(read[name].dumps), isLeftOut));
      expect(ours, `${fileName} and ${other}`).toEqual(theirs);
    };
    for (const { fileName } of exports) expect(read[fileName].error, fileName).toBeUndefined();
    for (const exported of exports) {
      agree(exported, exports[1].fileName);
      if (!read[original].error) agree(exported, original, named);
    }
  });
});

it.skipIf(!corpusFolder)(
  'the files that Camel cannot read, and what exports leave out of the others, are as listed',
  async () => {
    const lines = sources.flatMap(({ name, original, exports }) => {
      const { error } = read[original];
      if (error)
        return `${name}: Camel cannot read it: ${error
          .replace(/"http\S+?":|cvc\S+ | One of[^]*/g, '')
          .split('\n')[0]
          .slice(0, 140)}`;
      const lost = exports.flatMap(({ fileName, losses }) =>
        losses.flatMap(({ message }) =>
          /^"[^"]*"(?! of bean)/.test(message)
            ? `${fileName.replace(/.*\./, '')}: ${message.replace(/ is left out.*/, '')}`
            : [],
        ),
      );
      return lost.length > 0 ? `${name}: ${[...new Set(lost)].join('; ')}` : [];
    });
    await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('export-exceptions.txt');
  },
);
