import { describe, expect, it } from 'vitest';
import { from, log } from '../engine/testing/set-up';
import { decodeText } from '../formats/encoding';
import { formatOf } from '../model/format';
import { loadReader, readRoutes } from '../formats/read-routes';
import { withFix } from '../formats/restructure';
import { corpusFiles, corpusFolder } from '../formats/testing/corpus';
import { inMemory, readCatalog } from '../project/testing/in-memory';
import { Linter } from '.';

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));
const context = (await inMemory({})).project.contextOf(['a.yaml']);
const fileOf = (nodes, path) => ({ path, nodes, context, resources: new Map(), isDiscovered: false });

async function check(nodes, neighbours = [], format = 'yaml') {
  const files = [nodes, ...neighbours].map((own, at) => fileOf(own, `${at}.${format}`));
  const findings = await new Linter(files, readCatalog).findingsOf(files[0]);
  return findings.filter(({ kind }) => kind === 'invalid' || kind === 'warning');
}
const to = (uri, more = {}) => from('direct:a', { to: { uri, ...more } });

describe('each mistake is found once, and its fix leaves none', () => {
  it.each([
    ['unknown-option', 'Did you mean "requestTimeout"', [to('jms:a?requestTimeot=5')]],
    ['unknown-option', 'Did you mean "brokers"', [to('kafka:a?brokrs=b')]],
    ['option-type', 'true or false', [to('jms:a?transacted=ture')]],
    ['option-type', 'a duration', [to('jms:a?requestTimeout=soon')]],
    ['second-question-mark', '&', [to('jms:a?priority=1?timeToLive=5')]],
    ['removed-option', 'durableSubscriptionName', [from('jms:topic:a?clientId=c&durableSubscriberName=s', log)]],
    ['selector', 'character 4', [from('jms:a?selector=a >', log)]],
    ['expression', 'Simple', [from('direct:a', { setBody: { simple: '${bdy}' } })]],
    ['expression', 'XPath', [from('direct:a', { setBody: { xpath: '/a[' } })]],
    ['placeholder', 'has no value', [to('jms:{{queue}}')]],
    [
      'duplicate-id',
      'Another route',
      ['a', 'b'].map((name) => ({ route: { id: 'same', ...from(`direct:${name}`, log) } })),
    ],
    [
      'duplicate-id',
      'Another step',
      [from('direct:a', { log: { id: 'x', message: 'a' } }, { log: { id: 'x', message: 'b' } })],
    ],
    ['direct-without-consumer', 'Did you mean "billing"', [to('direct:biling'), from('direct:billing', log)]],
    ['unreachable', 'stop', [from('direct:a', { stop: {} }, log)]],
    [
      'request-in-transaction',
      'times out',
      [from('jms:a?transacted=true', { to: { uri: 'jms:b', pattern: 'InOut' } })],
    ],
    [
      'exclusive-reply-queue',
      'drops',
      [from('direct:a', { to: 'jms:a?replyTo=r&replyToType=Exclusive' }, { to: 'jms:b?replyTo=r' })],
    ],
    ['unintended-in-out', 'waits 20 s', [from('platform-http:/a', { to: 'jms:audit' })]],
    ['unintended-in-out', 'waits 20 s', [to('jms:a', { pattern: 'InOut' }), from('jms:a', { to: 'jms:audit' })]],
    ['durable-subscription', 'clientId', [from('jms:topic:a?durableSubscriptionName=s', log)]],
    ['topic-consumers', 'own copy', [from('jms:topic:a?concurrentConsumers=3', log)]],
    ['quality-of-service', 'explicitQosEnabled', [to('jms:a?priority=7&explicitQosEnabled=false')]],
    [
      'quality-of-service',
      'JMSPriority',
      [from('direct:a', { setHeader: { name: 'JMSPriority', constant: '9' } }, { to: 'jms:a' })],
    ],
    ['password', '{{jms.password}}', [to('jms:a?username=ada&password=hunter2')]],
  ])('%s: %s', async (rule, words, routes) => {
    const text = JSON.stringify(routes);
    const { nodes } = readRoutes('a.yaml', text);
    const findings = await check(nodes);
    expect(findings).toMatchObject([{ rule, message: expect.stringContaining(words) }]);
    const [{ node, fix }] = findings;
    if (fix)
      expect(
        (await check(readRoutes('a.yaml', withFix('a.yaml', text, nodes, node, fix)).nodes)).filter(
          (left) => left.rule !== 'placeholder',
        ),
      ).toEqual([]);
  });
});

it.skipIf(!corpusFolder)(
  'the errors in the corpus are those that were reviewed',
  async () => {
    const files = corpusFiles(/\.(yaml|xml)$/).map(({ name, bytes }) => ({
      name,
      project: name.replace(/--[^-]*(-[^-]+)*$/, ''),
      nodes: readRoutes(name, decodeText(bytes).text).nodes,
    }));
    const lines = [];
    for (const file of files) {
      const neighbours = files
        .filter((other) => other !== file && other.project === file.project)
        .map(({ nodes }) => nodes);
      for (const { kind, rule, message } of await check(file.nodes, neighbours, formatOf(file.name)))
        if (rule !== 'placeholder')
          lines.push(`${kind} ${file.name.replace(/.*\//, '')}: ${message.replace(/\. [A-Z].*|, and Camel.*/s, '')}`);
    }
    await expect(`${[...new Set(lines)].sort().join('\n')}\n`).toMatchFileSnapshot('corpus-findings.txt');
  },
  120_000,
);
