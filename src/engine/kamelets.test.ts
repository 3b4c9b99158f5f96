import { expect, it } from 'vitest';
import { inMemory } from '../project/testing/in-memory';

async function findingsOf(uri: string, more = {}, choices = {}) {
  const route = JSON.stringify([{ route: { from: { uri: 'direct:a', steps: [{ to: { uri } }] } } }]);
  const { findings } = await inMemory({ 'a.camel.yaml': route, ...more }, choices);
  return (await findings()).map(({ kind, message }) => `${kind}: ${message}`);
}

it.each([
  ['kamelet:set-body-action', /^invalid: .*needs the parameter "value"/],
  ['kamelet:log-sink?showHeader=true', /^warning: .*no parameter "showHeader".*Did you mean "showHeaders"/],
  ['kamelet:log-sink?level=LOUD', /^invalid: In the Kamelet log-sink: .*LOUD/],
  ['kamelet:log-snik', /^unsupported: .*Did you mean "log-sink"/],
  ['kamelet:kafka-sink?topic=a&bootstrapServers=b', /^unsupported: .*kafka component.*Give it a stand-in/],
  ['kamelet:mongodb-sink?hosts=a&collection=b&database=c', /^unsupported: .*the mongodb component/],
])('%s is marked before it runs', async (uri, finding) => {
  expect(await findingsOf(uri)).toEqual([expect.stringMatching(finding)]);
});

it('takes a parameter from the values', async () => {
  const values = { 'application.properties': 'camel.kamelet.set-body-action.mine.value=a\n' };
  expect(await findingsOf('kamelet:set-body-action/mine', values)).toEqual([]);
  expect(await findingsOf('kamelet:set-body-action/other', values)).toHaveLength(1);
});

it('runs on a stand-in what cannot run', async () => {
  const settings = { standIns: { 'kamelet:kafka-sink': { reply: 'sent' } } };
  expect(await findingsOf('kamelet:kafka-sink?topic=a&bootstrapServers=b', {}, { settings })).toEqual([
    expect.stringMatching(/^note: .*stand-in/),
  ]);
});

it("prefers the project's own Kamelet", async () => {
  const template = { from: { uri: 'kamelet:source', steps: [{ log: { message: 'a' } }] } };
  const own = {
    apiVersion: 'camel.apache.org/v1',
    kind: 'Kamelet',
    metadata: { name: 'kafka-sink' },
    spec: { template },
  };
  expect(await findingsOf('kamelet:kafka-sink', { 'kafka-sink.kamelet.yaml': JSON.stringify(own) })).toEqual([]);
});

it("warns of a setting of a Pipe's error handler that Camel ignores", async () => {
  const spec =
    'spec: { source: { uri: "direct:a" }, sink: { uri: "log:a" }, errorHandler: { log: { parameters: { retries: 2 } } } }';
  const { findings } = await inMemory({ 'a.yaml': `apiVersion: camel.apache.org/v1\nkind: Pipe\n${spec}\n` });
  expect(await findings()).toMatchObject([{ kind: 'warning', message: expect.stringContaining('"retries"') }]);
});
