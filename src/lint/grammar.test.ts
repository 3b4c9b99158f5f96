import { describe, expect, it } from 'vitest';
import { withFix } from '../formats/restructure';
import { inMemory, pom, readCatalog } from '../project/testing/in-memory';
import { Linter } from '.';

const yaml = (step: string) => [
  'a.yaml',
  `- from:\n    uri: direct:a\n    steps:\n      - ${step.replaceAll('\n', '\n        ')}\n`,
];
const xml = (steps: string) => [
  'a.xml',
  `<routes>\n  <route>\n    <from uri="direct:a"/>\n    ${steps}\n  </route>\n</routes>\n`,
];

async function fixed(path: string, text: string) {
  const [file] = (await inMemory({ [path]: text })).files();
  const all = await new Linter([file], readCatalog).findingsOf(file);
  const findings = all.filter(({ kind }) => kind === 'invalid' || kind === 'warning');
  expect(findings).toHaveLength(1);
  const [{ node, fix, message }] = findings;
  const after = withFix(path, text, file.nodes, node, fix);
  expect(await (await inMemory({ [path]: after })).mistakes(), after).toEqual([]);
  return { message, after };
}

describe('a slip is named, and its fix leaves none', () => {
  it.each([
    [yaml('lgo: x'), 'Did you mean "log"', '- log: x'],
    [yaml('log:\n  mesage: x'), 'Did you mean "message"', 'message: x'],
    [yaml('marshal:\n  jsno: {}'), 'no data format "jsno"', 'json: {}'],
    [yaml('setBody:\n  simpel: x'), 'Did you mean "simple"', 'simple: x'],
    [yaml('filter:\n  simple: "true"\n  step:\n    - log: x'), 'Did you mean "steps"', '  steps:\n            - log'],
    [yaml('to: sead:a'), 'Did you mean "seda"', 'to: seda:a'],
    [yaml('throwException:\n  exceptionType: java.lang.IllegalStateExcepton'), 'no class', 'IllegalStateException'],
    [yaml('setBody:\n  constant: Hi ${body}'), 'use simple', 'simple: Hi'],
    [yaml('to: seda:${header.q}'), 'use toD', 'toD: seda:'],
    [yaml('to:\n  uri: jms:a\n  parameters:\n    selector: "n = \'+1\'"'), 'RAW', "RAW(n = '+1')"],
    [
      ['a.yaml', '- route:\n    from:\n      uri: direct:a\n    steps:\n      - log: x\n'],
      'under "from"',
      '      steps:\n        - log: x\n',
    ],
    [
      xml('<splitter><simple>${body}</simple><log message="x"/></splitter>'),
      'Write "split"',
      '<split><simple>${body}</simple><log message="x"/></split>',
    ],
    [xml('<setHeader headerName="a"><constant>b</constant></setHeader>'), 'Write "name"', '<setHeader name="a">'],
    [xml('<inOnly uri="seda:a"/>'), 'no longer reads "inOnly"', '<to pattern="InOnly" uri="seda:a"/>'],
    [xml('<log message="x"><description>Why</description></log>'), 'as an attribute', 'description="Why"'],
    [xml('<marshal><json library="jackson"/></marshal>'), 'must be written "Jackson"', 'library="Jackson"'],
  ])('%j', async ([path, text], words, result) => {
    const { message, after } = await fixed(path, text);
    expect(message).toContain(words);
    expect(after).toContain(result);
  });
});

it.each([
  ['2.25.4', []],
  ['4.4.0', ['warning']],
  ['4.22.3', ['invalid']],
])('on Camel %s an old spelling gives %j', async (version, kinds) => {
  const [, text] = xml('<setHeader headerName="a"><constant>b</constant></setHeader>');
  const project = await inMemory({
    'pom.xml': pom([`org.apache.camel:camel-core:${version}`]),
    'src/main/resources/camel/a.xml': text,
  });
  expect((await project.mistakes()).map(({ kind }) => kind)).toEqual(kinds);
});
