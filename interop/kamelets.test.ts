import { afterAll, describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { findingsIn, playOnBoth, startPlayer } from './support/trials';

// Pipes and stock Kamelets, on real Camel and on the engine. None of these reaches beyond the JVM.

const player = startPlayer();
afterAll(() => player.stop());

const kamelet = (name: string, properties?: object) => ({
  ref: { kind: 'Kamelet', apiVersion: 'camel.apache.org/v1', name },
  properties,
});
const IN = { uri: 'direct:in' };
const QUIET = { uri: 'log:quiet' };
const FAILING = kamelet('json-deserialize-action');
const setBody = (value: string) => kamelet('set-body-action', { value });
const SEND = [
  { body: '{"n":1}', headers: { tier: 'gold' } },
  { body: '{"n":7}', headers: {} },
];

const pipe = (spec: object, kind = 'Pipe', apiVersion = 'camel.apache.org/v1') =>
  stringify({ apiVersion, kind, metadata: { name: 'trial' }, spec }, { aliasDuplicateObjects: false });
const route = (...steps: object[]) => stringify([{ route: { from: { ...IN, steps } } }]);
const said = { log: { message: '${body} ${header.Content-Type}', logName: 'said' } };

async function expectSame(text: string, more: object = { send: SEND }) {
  const { verdict, camel, here } = await playOnBoth(player, { file: 'trial.yaml', text, ...more });
  expect(verdict, JSON.stringify({ camel, here }, null, 1)).toBe('agrees');
  return camel;
}

describe('a Pipe', () => {
  it.each(
    Object.entries({
      'with a source and a sink': { source: IN, sink: setBody('got ${body}') },
      'with steps': { source: IN, steps: [setBody('a${body}'), QUIET, setBody('${body}z')], sink: QUIET },
      'with no sink': { source: IN, steps: [setBody('x')] },
      'with signs in a value': { source: IN, sink: setBody('a+b c=d 5% 100%25 é') },
      'with an ampersand in a value': { source: IN, sink: setBody('a&b') },
      'with a raw value': { source: IN, sink: setBody('RAW(a&b+c)') },
      'with a placeholder': { source: IN, sink: setBody('{{greeting:hello}}') },
    }),
  )('runs %s', async (_, spec) => {
    expect((await expectSame(pipe(spec))).answers).toHaveLength(2);
  });

  it.each(['a%41 b+c', '5%', 'RAW(a&b+c%41)', 'a&charset=UTF-8'])(
    'gives %s to an endpoint as Camel does',
    async (fileName) => {
      const text = pipe({ source: IN, sink: { uri: 'file:out', properties: { fileName } } });
      expect(Object.keys((await expectSame(text, { send: SEND, folder: 'out' })).files)).toHaveLength(1);
    },
  );

  it('is warned that the failure of an action passes its dead letter sink by', async () => {
    const text = pipe({ source: IN, steps: [FAILING], sink: QUIET, errorHandler: { sink: { endpoint: QUIET } } });
    const trial = { file: 'trial.yaml', text, send: [{ body: '{' }] };
    expect((await player.play(trial)).answers[0].failure).toBeDefined();
    expect(await findingsIn(trial)).toMatchObject([{ rule: 'kamelet-failure' }]);
  });

  it('makes no route on Camel as a KameletBinding, which is an error here', async () => {
    const text = pipe({ source: IN, sink: QUIET }, 'KameletBinding', 'camel.apache.org/v1alpha1');
    const { camel, here } = await playOnBoth(player, { file: 'trial.yaml', text, send: SEND });
    expect(camel.answers[0].why).toContain('No consumers');
    expect(here.refused).toEqual([expect.stringContaining('kind: Pipe')]);
  });

  it.each(
    Object.entries({
      'no handler': undefined,
      none: { none: {} },
      'an unknown setting': { sink: { endpoint: QUIET, parameters: { retries: 2 } } },
      'an unknown handler': { deadLetters: { endpoint: QUIET } },
      log: { log: { parameters: { maximumRedeliveries: 1, redeliveryDelay: 1 } } },
      sink: {
        sink: { endpoint: setBody('dead: ${body}'), parameters: { maximumRedeliveries: 2, redeliveryDelay: 1 } },
      },
    }),
  )('fails as on Camel with %s', async (_, errorHandler) => {
    const text = pipe({ source: IN, sink: FAILING, errorHandler });
    expect((await expectSame(text, { send: [{ body: '{' }] })).answers).toHaveLength(1);
  });

  it.each(
    Object.entries({
      'lacks a required parameter': pipe({ source: IN, sink: kamelet('set-body-action') }),
      'has no source': pipe({ sink: QUIET }),
      'refers to something else': pipe({ source: IN, sink: { ref: { kind: 'Service', apiVersion: 'v1', name: 'a' } } }),
      'has a dead letter sink with no endpoint': pipe({ source: IN, sink: QUIET, errorHandler: { sink: {} } }),
    }),
  )('is refused if it %s', async (_, text) => {
    expect((await expectSame(text)).refused).toBeDefined();
  });
});

describe('a stock Kamelet', () => {
  it.each<[string, object]>([
    ['insert-header-action', { name: 'size', value: '${body}' }],
    ['drop-header-action', { name: 'tier' }],
    ['drop-headers-action', { pattern: 't*' }],
    ['has-header-filter-action', { name: 'tier' }],
    ['has-header-filter-action', { name: 'tier', value: 'gold' }],
    ['header-matches-filter-action', { headerName: 'tier', regex: 'g.*' }],
    ['predicate-filter-action', { expression: '@.n > 3' }],
    ['simple-filter-action', { expression: "${header.tier} == 'gold'" }],
    ['is-tombstone-filter-action', {}],
    ['delay-action', { milliseconds: 1 }],
    ['throttle-action', { messages: 5 }],
    ['json-deserialize-action', {}],
    ['json-serialize-action', {}],
    ['log-action', { showHeaders: true }],
    ['log-sink', { unknown: 'is ignored' }],
  ])('%s does with %j what it does on Camel', async (name, parameters) => {
    const camel = await expectSame(route({ to: { uri: `kamelet:${name}`, parameters } }, said));
    expect(camel.answers).toHaveLength(2);
  });

  it('runs as the step "kamelet"', async () => {
    const camel = await expectSame(route({ kamelet: { name: 'set-body-action', parameters: { value: 'x' } } }, said));
    expect(camel.answers[0].body).toBe('x');
  });

  it('gets the options of its URI undecoded', async () => {
    const camel = await expectSame(route({ to: 'kamelet:set-body-action?value=a+b%41' }));
    expect(camel.answers[0].body).toBe('a+b%41');
  });

  it('begins a route', async () => {
    const from = { uri: 'kamelet:timer-source', parameters: { message: 'tick', period: 20, repeatCount: 2 } };
    const camel = await expectSame(stringify([{ route: { from: { ...from, steps: [said] } } }]), { says: 2 });
    expect(camel.said).toEqual(['tick text/plain', 'tick text/plain']);
  });
});
