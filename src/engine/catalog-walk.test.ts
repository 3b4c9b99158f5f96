// Every option and header that Camel's catalog lists for what runs here is run, or else the user is told.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { grammarOf } from '../catalog/grammar';
import { inMemory, readCatalog } from '../project/testing/in-memory';
import { components } from './components';
import { Options } from './reading/options';

const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

/** Signalbox's own slices of the catalog have no headers. */
function camelsComponents() {
  const root = createRequire(import.meta.url).resolve('@kaoto/camel-catalog/index.json');
  const release = readJson(root).definitions.find(
    ({ runtime, version }) => runtime === 'Main' && /^4\.22/.test(version),
  );
  const index = join(dirname(root), release.fileName);
  return readJson(join(dirname(index), readJson(index).catalogs.components.file));
}
const catalog = camelsComponents();

const FILES = { 'a.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>', 'a.json': '{}', 'a.mustache': 'x' };
const URIS = {
  cron: 'cron:a?schedule=0 0 * * * ?',
  http: 'http://127.0.0.1/a',
  https: 'https://127.0.0.1/a',
  rest: 'rest:get:a',
  stream: 'stream:out',
  validator: 'validator:a.xsd',
  'json-validator': 'json-validator:a.json',
  mustache: 'mustache:a.mustache',
};
const SAMPLES = { boolean: 'true', integer: '2', number: '2', duration: '2' };
const schemes = Object.keys(components).filter((scheme) => scheme in catalog);

const findingsOf = async (from: string, step: object) =>
  (await inMemory({ ...FILES, 'a.yaml': JSON.stringify([{ from: { uri: from, steps: [step] } }]) })).findings();

/** Whether the engine asked for the option's value, and whether the canvas then says something that it did not before. */
async function fateOf(name: string, findings: (isGiven: boolean) => ReturnType<typeof findingsOf>) {
  const without = await findings(false);
  // An error in the rest would hide what becomes of the option.
  expect(without.filter(({ kind }) => kind === 'invalid')).toEqual([]);
  const before = without.map(({ message }) => message);
  const readers = (['text', 'texts', 'value', 'list'] as const).map((method) => vi.spyOn(Options.prototype, method));
  const after = await findings(true);
  const isRead = readers.some(({ mock }) => mock.calls.some(([asked]) => asked.toLowerCase() === name.toLowerCase()));
  vi.restoreAllMocks();
  return { isRead, isMarked: after.some(({ message }) => !before.includes(message)) };
}

describe.each(schemes)('%s', (scheme) => {
  const { component, properties, headers = {} } = catalog[scheme];
  const uri = URIS[scheme] ?? `${scheme}:a`;

  it('has no option that is passed over in silence', async () => {
    const silent = [];
    for (const [name, option] of Object.entries(properties).filter(([, { kind }]) => kind !== 'path')) {
      const consumes =
        component.consumerOnly || (!component.producerOnly && /consumer|scheduler|filter|sort|lock/.test(option.label));
      const value = option.enum?.find((choice) => choice !== option.defaultValue) ?? SAMPLES[option.type] ?? 'a';
      const given = `${uri}${uri.includes('?') ? '&' : '?'}${name}=${value}`;
      const { isRead, isMarked } = await fateOf(name, (isGiven) => {
        const endpoint = isGiven ? given : uri;
        return consumes || scheme === 'rest'
          ? findingsOf(endpoint, { log: 'x' })
          : findingsOf('direct:in', { to: endpoint });
      });
      if (!isRead && !isMarked) silent.push(name);
    }
    // A route that reads a stream is marked, whatever its options.
    expect(scheme === 'stream' ? silent.filter((name) => !/consumer/.test(properties[name].label)) : silent).toEqual(
      [],
    );
  });

  it('has no header that is neither run nor marked', async () => {
    const silent = [];
    for (const name of Object.keys(headers).filter((header) => !HEADERS_THAT_RUN.test(header))) {
      const findings = await findingsOf('direct:in', { log: `\${header.${name}}` });
      if (!findings.some(({ rule }) => rule === 'header-not-run')) silent.push(name);
    }
    expect(silent).toEqual([]);
  });
});

const HEADERS_THAT_RUN = new RegExp(
  `^(${[
    'CamelFile(Length|LastModified|Name|NameOnly|NameConsumed|NameProduced|Absolute|Path|RelativePath|Parent)',
    'CamelOverruleFileName',
    'CamelHttp(ResponseCode|ResponseText|Query|RawQuery|Uri|Path|Method)|Host|Content-Type|Accept',
    'CamelTimerFiredTime|CamelMessageTimestamp|MustacheTemplate',
    'CamelJms(Destination|DestinationName|MessageType|RequestTimeout)|CamelJMSDestinationProduced|JMS\\w+',
    'CamelSpringRabbitmq(RoutingOverrideKey|ExchangeOverrideName|Redelivered|ExchangeName|RoutingKey|CorrelationId)',
  ].join('|')})$`,
);

const STEPS = `aggregate choice circuitBreaker claimCheck convertBodyTo convertHeaderTo convertVariableTo delay doTry
  dynamicRouter enrich filter idempotentConsumer log loop marshal multicast pipeline poll pollEnrich recipientList
  removeHeaders removeProperties resequence rollback routingSlip sample setBody setHeader setProperty setVariable sort
  split step threads throttle throwException to toD transform unmarshal validate wireTap`.split(/\s+/);
const NEEDED = {
  aggregate: {
    aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy',
    correlationExpression: { constant: 'a' },
    completionSize: 2,
  },
  choice: { when: [{ simple: 'true', steps: [{ log: 'x' }] }] },
  claimCheck: { operation: 'Push' },
  marshal: { json: {} },
  unmarshal: { json: {} },
  throwException: { exceptionType: 'java.io.IOException' },
};
const expressionFor = (kind: string) =>
  /^(delay|loop|throttle)$/.test(kind) ? '1' : grammarOf(kind).expression === 'predicate' ? 'true' : 'seda:a';
const REQUIRED = { uri: 'seda:a', type: 'String' };
/** They name or describe a step, and every step takes them. */
const OF_EVERY_STEP = /^(id|description|note|disabled)$/;

it.each(STEPS)('the step %s has no option that is passed over in silence', async (kind) => {
  const { options } = await readCatalog(`kinds/${kind}`);
  const grammar = grammarOf(kind);
  const base = {
    ...Object.fromEntries(options.filter((one) => one.required).map(({ name }) => [name, REQUIRED[name] ?? 'a'])),
    ...(grammar.expression && { simple: expressionFor(kind) }),
    ...(grammar.steps && kind !== 'choice' && { steps: [{ log: 'x' }] }),
    ...NEEDED[kind],
  };
  const silent = [];
  for (const option of options.filter(({ name }) => !(name in base) && !OF_EVERY_STEP.test(name))) {
    const given = { ...base, [option.name]: option.choices?.at(-1) ?? SAMPLES[option.type] ?? 'a' };
    const { isRead, isMarked } = await fateOf(option.name, (isGiven) =>
      findingsOf('direct:in', { [kind]: isGiven ? given : base }),
    );
    if (!isRead && !isMarked) silent.push(option.name);
  }
  expect(silent).toEqual([]);
});
