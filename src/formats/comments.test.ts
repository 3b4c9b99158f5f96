import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fragmentsIn } from './clipboard';
import { convert } from './convert';
import { loadReader, readRoutes } from './read-routes';
import { clipboardText, Rewriter } from './restructure';
import { annotated, changeChoice, checkedChange } from './testing/comments';
import { generatedRoutes } from './testing/generated-routes';

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));

describe.each(['yaml', 'xml'] as const)('comments stay with their steps in %s', (format) => {
  it.each(['\n', '\r\n'])('through random changes, with %j', async (newline) => {
    const name = `a.${format}`;
    await fc.assert(
      fc.asyncProperty(
        generatedRoutes,
        fc.array(changeChoice, { minLength: 1, maxLength: 3 }),
        async (yaml, choices) => {
          const written = format === 'yaml' ? yaml : convert('a.yaml', yaml, readRoutes('a.yaml', yaml), format).text;
          let text = annotated(name, written.replaceAll('\n', newline));
          for (const choice of choices) text = await checkedChange(name, text, choice);
        },
      ),
      { seed: newline.length, numRuns: 40, endOnFailure: true },
    );
  });
});

const yaml = (steps: string) => `- from:\n    uri: direct:a\n    steps:${steps.replace(/\n(?=.)/g, '\n      ')}\n`;
const xml = (steps: string) =>
  `<routes>\n  <route>\n    <from uri="direct:a"/>${steps.replace(/\n(?=.)/g, '\n    ')}\n  </route>\n</routes>\n`;

function changed(text: string, change: (rewriter: Rewriter) => unknown): string {
  const rewriter = new Rewriter(text.startsWith('<') ? 'a.xml' : 'a.yaml', text);
  change(rewriter);
  return rewriter.text;
}
const removing =
  (...path: number[]) =>
  (rewriter: Rewriter) =>
    rewriter.remove([path]);
const swapping = (rewriter: Rewriter) => rewriter.move([[0, 1]], [0, 3]);
const condition = (language: string, text: string) => (rewriter: Rewriter) =>
  rewriter.edit({ type: 'setExpression', node: rewriter.at([0, 1]), language, text });
const ROUTE = '- from: { uri: direct:a }\n';

it.each([
  [
    'a comment that stands apart stays',
    yaml('\n# Part 1\n\n- log: a\n- log: b'),
    removing(0, 1),
    yaml('\n# Part 1\n\n- log: b'),
  ],
  ['a licence stays', `# Copyright Acme\n${ROUTE}${ROUTE}`, removing(0), `# Copyright Acme\n${ROUTE}`],
  ["the first route's comment goes", `# The first\n${ROUTE}${ROUTE}`, removing(0), ROUTE],
  [
    'a line of text is no comment',
    yaml('\n- log: |\n    # title\n- log: b'),
    removing(0, 2),
    yaml('\n- log: |\n    # title'),
  ],
  [
    'a comment after the dash moves',
    yaml('\n- # why\n  log: a\n- log: b'),
    swapping,
    yaml('\n- log: b\n# why\n- log: a'),
  ],
  ['a step in braces moves', yaml('\n- { log: a } # why\n- log: b'), swapping, yaml('\n- log: b\n- log: a # why')],
  [
    "in brackets, a neighbour's comments stay",
    yaml(' [\n# one\n{ log: a }, # first\n# two\n{ log: b } # second\n]'),
    removing(0, 1),
    yaml(' [\n# two\n{ log: b } # second\n]'),
  ],
  [
    'in brackets, comments move above their step',
    yaml(' [\n{ log: a }, # first\n{ log: b } # second\n]'),
    swapping,
    yaml(' [\n{ log: b }, # second\n# first\n{ log: { message: a } }\n]'),
  ],
  [
    'a block that loses its last clause keeps its own comments',
    yaml('\n- doTry: # why\n    # any\n    doCatch:\n      - exception: [E] # one\n- log: b'),
    removing(0, 1, 0),
    yaml(
      '\n- doTry: # why\n    steps:\n      - log:\n          message: No steps here yet\n          loggingLevel: OFF\n- log: b',
    ),
  ],
  [
    'a block that took in the steps after it moves with their comments',
    yaml('\n- log: a\n- filter:\n    simple: b\n# why\n- log: c'),
    (rewriter) => rewriter.move([[0, 2]], [0, 1]),
    yaml('\n- filter:\n    simple: b\n    steps:\n      # why\n      - log: c\n- log: a'),
  ],
  [
    'another language keeps the comments of a YAML condition',
    yaml('\n- filter:\n    simple:\n      # why\n      expression: a\n      trim: false'),
    condition('header', 'a'),
    yaml('\n- filter:\n    # why\n    header:\n      expression: a'),
  ],
  [
    'an XML condition keeps its comments in place',
    xml('\n<filter><simple><!-- why -->a &lt; 1 <!-- and --> or b</simple></filter>'),
    condition('simple', 'a < 20  or b'),
    xml('\n<filter><simple><!-- why -->a &lt; 20 <!-- and --> or b</simple></filter>'),
  ],
  [
    'also around CDATA',
    xml('\n<filter><simple><!-- why --><![CDATA[a < 1]]><!-- end --></simple></filter>'),
    condition('simple', 'b < 2'),
    xml('\n<filter><simple><!-- why --><![CDATA[b < 2]]><!-- end --></simple></filter>'),
  ],
  [
    'another language keeps the comments of an XML condition',
    xml('\n<filter>\n  <simple>a<!-- why --></simple>\n</filter>'),
    condition('header', 'a'),
    xml('\n<filter>\n  <!-- why -->\n  <header>a</header>\n</filter>'),
  ],
  [
    'XML steps that share a line keep their own comments',
    xml('\n<!-- one --> <stop/> <!-- first --> <log message="b"/> <!-- second -->'),
    removing(0, 2),
    xml('\n<!-- one --> <stop/> <!-- first --> '),
  ],
])('%s', (_, before, change, after) => expect(changed(before, change)).toBe(after));

it('a moved XML step keeps the lines of its text as they are, and its comments where they are', () => {
  const step = '\n<setBody>\n  <!-- why -->\n  <constant>a\n  b</constant>\n</setBody>';
  const before = xml(`${step}\n<pipeline>\n  <stop/>\n</pipeline>`);
  expect(changed(before, (rewriter) => rewriter.move([[0, 1]], [0, 2, 0]))).toContain(
    '      <setBody>\n        <!-- why -->\n        <constant>a\n      b</constant>\n      </setBody>\n',
  );
});

it.each(['yaml', 'xml'] as const)('every comment that is pasted arrives in %s', async (format) => {
  const pasted = `${'#'.repeat(60)}\n# - from the old system\n\n- log: a\n\n# the end`;
  const { fragments, areSteps } = await fragmentsIn(pasted, format);
  expect(areSteps).toBe(true);
  expect(clipboardText(fragments, format === 'yaml')).toMatch(/(?=[^]*from the old system)(?=[^]*the end)/);
});
