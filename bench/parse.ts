// Reading routes beside the bare parser on the same text.
import { parseXml } from '@rgrove/parse-xml';
import { parseDocument } from 'yaml';

import { built, medians, report, timed } from './measure';

const { loadReader, readRoutes } = await built('src/formats/read-routes.ts');

const STEPS = 2000;
const REPEATS = 15;

const tenSteps = {
  yaml: `${'      - log:\n          message: Got ${body}\n      - setHeader:\n          name: a\n          constant: b\n      - to:\n          uri: jms:out\n'.repeat(3)}      - choice:\n          when:\n            - simple: \${body}\n              steps: []\n`,
  xml: `${'    <log message="Got ${body}"/>\n    <setHeader name="a"><constant>b</constant></setHeader>\n    <to uri="jms:out"/>\n'.repeat(3)}    <choice><when><simple>\${body}</simple></when></choice>\n`,
};

const formats = [
  {
    name: 'yaml',
    bare: parseDocument,
    text: (steps: number) => `- from:\n    uri: jms:in\n    steps:\n${tenSteps.yaml.repeat(steps / 10)}`,
  },
  {
    name: 'xml',
    bare: parseXml,
    text: (steps: number) => `<route>\n    <from uri="jms:in"/>\n${tenSteps.xml.repeat(steps / 10)}</route>\n`,
  },
];

for (const { name, bare, text } of formats) {
  await loadReader(`a.${name}`);
  const [small, large] = [text(STEPS), text(STEPS * 10)];
  const read = (source: string) => readRoutes(`a.${name}`, source);
  // A small result that is dropped at once costs the collector nothing, and one that is kept costs it as much as a
  // large one. The product keeps them, so ten are read and kept. The dropped one is reported too.
  const [bareTenfold = 0, tenfold = 0, tenKept = 0] = await medians(
    [timed(() => bare(large)), timed(() => read(large)), timed(() => Array.from({ length: 10 }, () => read(small)))],
    REPEATS,
  );
  // Apart, or the garbage of the large text is collected during the small one.
  const [baseline = 0, ours = 0] = await medians([timed(() => bare(small)), timed(() => read(small))], REPEATS * 3);
  report(`Read 2,000 steps of ${name}`, 'ms', ours, 'the bare parser', baseline);
  report(`Read 20,000 steps of ${name}`, 'ms', tenfold, '2,000 steps that are kept', tenKept / 10);
  report(
    'The same',
    'ms',
    tenfold,
    '2,000 steps that are dropped',
    ours,
    `the bare parser: ${(bareTenfold / baseline).toFixed(1)}x`,
  );
}
