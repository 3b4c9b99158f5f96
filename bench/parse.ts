// Reading routes beside the bare parser on the same text: npm run bench
import { cpus } from 'node:os';
import { parseXml } from '@rgrove/parse-xml';
import { parseDocument } from 'yaml';
import { loadReader, readRoutes } from '../src/formats/read-routes';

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

/** The median time of each job. They take turns, so that noise falls on all alike. */
function medians(jobs: readonly (() => unknown)[]): number[] {
  const rounds = Array.from({ length: REPEATS }, () =>
    jobs.map((job) => {
      const start = performance.now();
      job();
      return performance.now() - start;
    }),
  );
  return jobs.map((_, index) => rounds.map((round) => round[index] ?? 0).sort((a, b) => a - b)[REPEATS >> 1] ?? 0);
}

console.log(`Node ${process.version}, ${String(cpus().length)} cores`);
for (const { name, bare, text } of formats) {
  await loadReader(`a.${name}`);
  const [small, large] = [text(STEPS), text(STEPS * 10)];
  const timesFor = (source: string): number[] => medians([() => bare(source), () => readRoutes(`a.${name}`, source)]);
  // The large text first, which also warms up; and apart, or its garbage is collected during the small one.
  const [bareTenfold = 0, tenfold = 0] = timesFor(large);
  const [baseline = 0, ours = 0] = timesFor(small);
  console.log(
    `${name}: ${ours.toFixed(1)} ms, ${(ours / baseline).toFixed(2)}x the bare parser; ten times the size takes ${(tenfold / ours).toFixed(1)}x (bare: ${(bareTenfold / baseline).toFixed(1)}x)`,
  );
}
