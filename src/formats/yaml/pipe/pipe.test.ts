import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { endpointOf } from '../../../catalog/endpoint';
import { EditRefused, NeedsConversion } from '../../../model/edit';
import { SourceError } from '../../../model/source';
import { convert } from '../../convert';
import { loadReader } from '../../read-routes';
import { Rewriter } from '../../restructure';
import { readYaml } from '../document';

const HEAD = `apiVersion: camel.apache.org/v1
kind: Pipe
metadata:
  name: ticks # its id
spec:
  source:
    ref:
      kind: Kamelet
      apiVersion: camel.apache.org/v1
      name: timer-source
    properties:
      message: 'hello' # what it says
`;
const STEPS = `  steps:
    # Slowly.
    - uri: direct:slow # for now
`;
const SINK = `  sink:
    ref:
      kind: KafkaTopic
      apiVersion: kafka.strimzi.io/v1beta2
      name: ticks # of the cluster
`;
const PIPE = HEAD + STEPS + SINK;

const to = (uri: string, more = {}) => ({ kind: 'to', properties: { uri, ...more }, children: [] });
const urisOf = ({ nodes }) => nodes[0].children.map(({ properties }) => properties.uri);

function edited(text: string, change: (file: Rewriter) => unknown) {
  const file = new Rewriter('a.pipe.yaml', text);
  change(file);
  return file.text;
}

const set = (place: number[], path: string[], value: string | undefined) => (file: Rewriter) =>
  file.edit({ type: 'setProperty', node: file.at(place), path, value });

beforeAll(() => loadReader('a.yaml'));

it('reads a Pipe as one route', () => {
  const document = readYaml(PIPE);
  expect(document.nodes).toMatchObject([{ kind: 'route', properties: { id: 'ticks' } }]);
  expect(urisOf(document)).toEqual(['kamelet:timer-source', 'direct:slow', 'kafka:ticks']);
  expect(convert('a.pipe.yaml', PIPE, document, 'xml').text).toContain('uri="kamelet:timer-source?message=hello"');
});

it.each([
  ['no "source"', PIPE.replace('source:', 'sauce:'), 'apiVersion'],
  ['needs a "uri"', PIPE.replace('- uri', '- url'), 'url'],
  ['must be a list', PIPE.replace('- uri', '  uri'), 'uri'],
])('says at its place: %s', (message, text, at) => {
  const error = expect.objectContaining({
    message: expect.stringContaining(message),
    range: expect.objectContaining({ start: text.indexOf(at) }),
  });
  expect(() => readYaml(text)).toThrow(SourceError);
  expect(() => readYaml(text)).toThrow(error);
});

describe.each(['\n', '\r\n'])('an edit changes only its own lines, which end in %j', (newline) => {
  const SLOW = '    # Slowly.\n    - uri: direct:slow # for now\n';
  const DEAD = ['errorHandler', 'deadLetterChannel'];
  it.each<[string, string, (file: Rewriter) => unknown, string]>([
    ['a parameter', PIPE, set([0, 0], ['parameters', 'message'], 'bye'), PIPE.replace('hello', 'bye')],
    ['an ampersand', PIPE, set([0, 0], ['parameters', 'message'], 'a&b'), PIPE.replace('hello', 'RAW(a&b)')],
    ['another Kamelet', PIPE, set([0, 0], ['uri'], 'kamelet:cron-source'), PIPE.replace('timer-', 'cron-')],
    ['another topic', PIPE, set([0, 2], ['uri'], 'kafka:tocks'), PIPE.replace('ticks # of', 'tocks # of')],
    ['the id', PIPE, set([0], ['id'], 'clock'), PIPE.replace('ticks', 'clock')],
    [
      'a new step',
      PIPE,
      (file) => file.insert([0, 2], [{ draft: to('log:a') }]),
      `${HEAD + STEPS}    - uri: log:a\n${SINK}`,
    ],
    [
      'the first step',
      HEAD + SINK,
      (file) => file.insert([0, 1], [{ draft: to('log:a') }]),
      `${HEAD}  steps:\n    - uri: log:a\n${SINK}`,
    ],
    ['removing the only step', PIPE, (file) => file.remove([[0, 1]]), HEAD + SINK],
    [
      'a new sink',
      `${HEAD}  sink:\n    uri: log:a # old\n`,
      (file) => file.insert([0, 2], [{ draft: to('log:b') }]),
      `${HEAD}  steps:\n    - uri: log:a # old\n  sink:\n    uri: log:b\n`,
    ],
    [
      'removing the sink',
      PIPE.replace(SLOW, '    - uri: direct:slow # for now\n'),
      (file) => file.remove([[0, 2]]),
      `${HEAD}  sink:\n    uri: direct:slow # for now\n`,
    ],
    [
      'dead letters',
      PIPE,
      (file) => {
        set([0], [...DEAD, 'deadLetterUri'], 'log:dead')(file);
        set([0], [...DEAD, 'redeliveryPolicy', 'maximumRedeliveries'], '2')(file);
      },
      `${HEAD}  errorHandler:\n    sink:\n      endpoint:\n        uri: log:dead\n      parameters:\n        maximumRedeliveries: 2\n${STEPS}${SINK}`,
    ],
  ])('%s', (_, before, change, after) => {
    expect(edited(before.replaceAll('\n', newline), change)).toBe(after.replaceAll('\n', newline));
  });
});

it('keeps the comment above a step that becomes the sink', () => {
  expect(edited(PIPE, (file) => file.remove([[0, 2]]))).toContain('# Slowly.');
});

it('refuses what a Pipe cannot hold', () => {
  const log = { kind: 'log', properties: { message: 'a' }, children: [] };
  expect(() => edited(PIPE, (file) => file.insert([0, 1], [{ draft: log }]))).toThrow(NeedsConversion);
  expect(() => edited(PIPE, set([0, 1], ['disabled'], 'true'))).toThrow(NeedsConversion);
  expect(() => edited(PIPE, (file) => file.remove([[0]]))).toThrow(EditRefused);
});

it('has the steps that any run of additions, removals and moves should leave', () => {
  const FLOW = '{ apiVersion: v1, kind: Pipe, spec: { source: { uri: "direct:a" }, sink: { uri: "log:a" } } }';
  const uri = fc.constantFrom('log:b', 'kamelet:log-sink', 'jms:queue:a?priority=1');
  const edits = fc.array(fc.tuple(fc.constantFrom('add', 'remove', 'move'), fc.nat(), fc.nat(), uri), { maxLength: 6 });
  const holds = fc.property(fc.constantFrom(PIPE, HEAD, FLOW), edits, (text, all) => {
    const file = new Rewriter('a.pipe.yaml', text);
    const expected = urisOf(file);
    for (const [what, first, second, added] of all) {
      const place = 1 + (first % expected.length);
      const at = 1 + (second % (expected.length - 1));
      if (what === 'add') {
        file.insert([0, place], [{ draft: to(added) }]);
        expected.splice(place, 0, added);
      } else if (expected.length > 1 && what === 'remove') {
        file.remove([[0, at]]);
        expected.splice(at, 1);
      } else if (expected.length > 1) {
        file.move([[0, at]], [0, place]);
        expected.splice(place > at ? place - 1 : place, 0, ...expected.splice(at, 1));
      }
      expect(urisOf(file)).toEqual(expected);
    }
  });
  fc.assert(holds, { seed: 19, numRuns: 150 });
});

it('gives a Kamelet any text that is typed for it', () => {
  const typed = fc.string({ unit: fc.constantFrom(...'a &+%#:=?\'"\n'), minLength: 1 });
  const holds = fc.property(typed, (value) => {
    const { nodes } = readYaml(edited(PIPE, set([0, 0], ['parameters', 'message'], value)));
    expect([...endpointOf(nodes[0].children[0]).options]).toEqual([['message', value]]);
  });
  fc.assert(holds, { seed: 19 });
});
