import { expect, it } from 'vitest';
import { outlineOf, shapeOf } from '../testing/edits';
import { refusalOf } from '../testing/refusal';
import { readYaml } from './document';

const route = (steps: string) =>
  `- route:\n    from:\n      uri: direct:a\n      steps:\n${steps.replace(/^/gm, '        ')}\n`;

it.each([
  '- setBody: {simple: x}',
  '- setBody: {simple: {expression: x}}',
  '- setBody: {expression: {simple: x}}',
  '- set-body: {expression: {simple: {expression: x}}}',
])('%s is the same step', (step) => {
  expect(shapeOf(readYaml(route(step)).nodes)[0].children[1]).toEqual({
    kind: 'setBody',
    properties: {},
    expression: { language: 'simple', text: 'x', options: {} },
    children: [],
  });
});

const bomb = [
  '- beans: &a0 [x, x]',
  ...Array.from({ length: 30 }, (_, n) => `- beans: &a${n + 1} [*a${n}, *a${n}]`),
].join('\n');

it.each([
  ['a mapping at the top', 'route: {}', 1, 'begin each entry with a dash'],
  ['a route with no from', '\n- route: {id: a}', 2, 'has no "from"'],
  ['a property beside its step', route('- log:\n  message: x'), 6, '"message" stands beside "log"'],
  ['steps that are no list', route('log: x'), 5, 'must be a list'],
  ['two documents', '[]\n---\n[]', 2, 'one YAML document'],
  ['a tab', '- from:\n\turi: a', 2, 'Indent with spaces'],
  ['a cut-off file', route('- log: "unfinis'), 6, 'Missing closing "quote'],
  ['an alias with no anchor', route('- log: *a'), 5, 'has no anchor'],
  ['an alias in its own anchor', '- beans: &a [*a]', 1, 'inside its own anchor'],
  ['aliases that multiply', bomb, undefined, 'more than 100,000'],
  ['deep nesting', `- beans: ${'['.repeat(300)}${']'.repeat(300)}`, 1, 'more than 200 deep'],
  ['very deep nesting', `- beans: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, 1, 'more than 200 deep'],
  ['a huge file', '#'.repeat(10_000_001), 1, 'larger than 10 MB'],
])('%s is refused with its line and cause', (_, text, line, cause) => {
  const refusal = refusalOf(readYaml, text);
  expect(refusal.message).toContain(cause);
  if (line) expect(refusal.line).toBe(line);
});

it.each([
  [
    'a REST service',
    '- rest: {get: [{path: /a, to: direct:a}], post: [{to: {uri: direct:b}}]}',
    'rest(get(to) post(to))',
  ],
  ['a template', '- routeTemplate: {id: t, from: {uri: a, steps: [log: x]}}', 'routeTemplate(route(from log))'],
  [
    'a template with a route',
    '- routeTemplate: {route: {from: {uri: a, steps: [log: x]}}}',
    'routeTemplate(route(from log))',
  ],
  [
    'a configuration',
    '- routeConfiguration: {onException: [onException: {steps: [log: x]}]}',
    'routeConfiguration(onException(log))',
  ],
  [
    'a Kamelet',
    '{apiVersion: v1, kind: Kamelet, spec: {template: {from: {uri: a, steps: [log: x]}}}}',
    'routeTemplate(route(from log))',
  ],
  [
    'an Integration',
    '{apiVersion: v1, kind: Integration, spec: {flows: [from: {uri: a, steps: [log: x]}]}}',
    'route(from log)',
  ],
])('%s is read with its steps', (_, text, outline) => expect(outlineOf(readYaml(text).nodes)).toBe(outline));
