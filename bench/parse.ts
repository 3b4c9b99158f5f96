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
  const timesFor = (source: string) =>
    medians([timed(() => bare(source)), timed(() => readRoutes(`a.${name}`, source))], REPEATS);
  // The large text first, which also warms up; and apart, or its garbage is collected during the small one.
  const [bareTenfold = 0, tenfold = 0] = await timesFor(large);
  const [baseline = 0, ours = 0] = await timesFor(small);
  report(`Read 2,000 steps of ${name}`, 'ms', ours, 'the bare parser', baseline);
  report(
    `Read 20,000 steps of ${name}`,
    'ms',
    tenfold,
    '2,000 steps',
    ours,
    `the bare parser: ${(bareTenfold / baseline).toFixed(1)}x`,
  );
}
