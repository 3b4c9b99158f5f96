// What the generated routes do not reach: files, schedules, schemas, templates, variables and aggregation.
import { afterAll, describe, expect, it } from 'vitest';
import { asSimpleText } from '../src/model/simple-text';
import { constant, element, say, simple, xmlOf } from './generated/elements';
import { comparable, playOnBoth, startPlayer } from './support/trials';

const player = startPlayer();
afterAll(() => player.stop());

const to = (uri: string, more = {}) => element('to', { uri, ...more });
const setBody = (text: string) => element('setBody', {}, simple(text));
const route = (from: string | object, ...steps) =>
  element('route', {}, element('from', typeof from === 'string' ? { uri: from } : from), steps);
const file = (...entries) => ({ file: 'routes.xml', text: xmlOf(element('camel', {}, entries)) });
const messages = (...all) => all.map((one) => (typeof one === 'string' || one === null ? { body: one } : one));
const steps = (list, ...send) => ({
  ...file(route('direct:in', list)),
  send: messages(...(send.length > 0 ? send : ['x'])),
});

async function expectAgreement(trial, on = player) {
  const { camel, here } = await playOnBoth(on, trial);
  expect(camel.refused).toBeUndefined();
  expect(here.refused).toBeUndefined();
  expect(comparable(here)).toEqual(comparable(camel));
  expect(here.marks).toEqual([]);
}

describe('a file consumer', () => {
  const FILES = {
    'in/b.txt': 'bb',
    'in/A.txt': 'aaaa',
    'in/c.csv': 'c',
    'in/c.csv.done': '',
    'in/b.ready': '',
    'in/deep/d.txt': 'ddd',
    'in/latin1.dat': 'Zoë',
  };
  const seen = say(
    '${file:name} ${file:onlyname} ${file:parent} ${header.CamelFileRelativePath} ${file:length} ${bodyAs(String)}',
  );
  it.each([
    ['doneFileName=${file:name}.done', 1],
    ['doneFileName=${file:name.noext}.ready&delete=true', 1],
    ['doneFileName=b.ready&includeExt=txt&sortBy=file:name', 2],
    ['includeExt=txt,csv&sortBy=reverse:file:length', 3],
    ['includeExt=txt,csv&sortBy=reverse:ignoreCase:file:name', 3],
    ['include=.*\\.(txt|csv)&sortBy=file:ext;reverse:file:name&move=done/${file:name.noext}.old', 3],
    ['antInclude=**/*.txt&antExclude=A*&recursive=true&sortBy=file:name', 2],
    ['antInclude=a.*&antFilterCaseSensitive=false&noop=true', 1],
    ['recursive=true&minDepth=2', 1],
    ['fileName=b.txt&preMove=busy', 1],
    ['fileName=b.txt&preMove=../busy/${file:name}&move=${file:name}.ok', 1],
    ['fileName=b.txt&preMove=busy&delete=true', 1],
    ['includeExt=dat&charset=ISO-8859-1', 1],
    ['filterFile=${file:size} > 3', 1],
    ['includeExt=txt&sortBy=file:length&maxMessagesPerPoll=1&eagerMaxMessagesPerPoll=false', 1],
    ['includeExt=txt&sortBy=file:name&noop=true&idempotentKey=${file:name}-${file:size}', 2],
  ])('with %s', (options, says) =>
    expectAgreement({
      ...file(route(`file:in?initialDelay=0&delay=60000&${options}`, seen)),
      files: FILES,
      folder: 'in',
      says,
    }),
  );
});

describe('a file producer', () => {
  it.each([
    'fileName=a.txt&fileExist=Move&moveExisting=old',
    'fileName=a.txt&fileExist=Move&moveExisting=${file:name.noext}.bak',
    'fileName=a.txt&fileExist=Ignore',
    'fileName=a.txt&fileExist=Fail',
    'fileName=b.txt&charset=ISO-8859-1',
    'fileName=b.txt&charset=windows-1252',
    'fileName=b.txt&charset=UTF-16',
    'fileName=b.txt&charset=UTF-16LE',
    'fileName=sub/b.txt&doneFileName=${file:name.noext}.done',
    'fileName=sub/b.txt&flatten=true&fileExist=Append&appendChars=\\n',
  ])('with %s', (options) =>
    expectAgreement({
      ...steps([to(`file:out?${options}`)], 'Zoë € 日', 'two'),
      files: { 'out/a.txt': 'old' },
      folder: 'out',
    }),
  );
});

describe('schedules', () => {
  it.each([
    ['scheduler:s?initialDelay=0&delay=10&repeatCount=3', '${body}', 3],
    ['scheduler:s?initialDelay=0&repeatCount=1&includeMetadata=true', '${exchangeProperty.CamelTimerName}', 1],
    [
      'quartz:g/n?trigger.repeatInterval=10&trigger.repeatCount=2',
      '${header.triggerGroup} ${header.triggerName} ${header.refireCount}',
      3,
    ],
    ['quartz:g/n?cron=0/1+*+*+*+*+?', '${date:header.scheduledFireTime:SSS}', 1],
    ['cron:c?schedule=0/1 * * * * ?', '${headers.size}', 1],
  ])('%s', (uri, message, says) => expectAgreement({ ...file(route(uri, say(message))), says }));

  it.each(['* * * * *', '0 0 12 * * *', '0 61 * * * ?', '0 0 12 ? * FUNDAY'])('quartz refuses %s', async (cron) => {
    const { camel, here } = await playOnBoth(player, file(route(`quartz:n?cron=${cron}`, say('x'))));
    expect([comparable(camel), comparable(here)]).toEqual(['refused', 'refused']);
  });
});

describe('validators and templates', () => {
  const schema = (inside: string) =>
    `<?xml version="1.0" encoding="UTF-8"?><xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${inside}</xs:schema>`;
  const files = {
    'xsd/order.xsd': schema('<xs:include schemaLocation="types/count.xsd"/><xs:element name="o" type="count"/>'),
    'xsd/types/count.xsd': schema(
      '<xs:simpleType name="count"><xs:restriction base="xs:int"><xs:minInclusive value="1"/></xs:restriction></xs:simpleType>',
    ),
    'json/order.json':
      '{"type":"object","required":["n"],"properties":{"n":{"$ref":"count.json"},"mail":{"format":"email"}}}',
    'json/count.json': '{"type":"integer","minimum":1}',
    'json/old.json': '{"$schema":"http://json-schema.org/draft-07/schema#","properties":{"mail":{"format":"email"}}}',
    'mail/hello.mustache':
      '{{headers.WHO}} {{{headers.who}}} {{body.n}} {{body.tags}}\n{{#body.tags}}<{{.}}>{{/body.tags}}{{^body.tags}}none{{/body.tags}}{{#body.n}} has n{{/body.n}}{{body.constructor}}\n{{> end}}',
    'mail/end.mustache': 'Bye, {{body}}',
  };
  const XML = ['<o>1</o>', '<o>0</o>', '<p/>', '<o>', '<!DOCTYPE o><o>1</o>', null];
  const JSONS = ['{"n":1}', '{"n":0}', '{"n":1.5}', '{}', '{"n":2,"mail":"no"}', '{"n":', null];

  it.each([
    ['validator:xsd/order.xsd', XML],
    ['validator:classpath:xsd/order.xsd?failOnNullBody=false', XML],
    [
      'validator:file:xsd/order.xsd?headerName=h',
      ['x', { body: 'x', headers: { h: '<o>2</o>' } }, { body: 'x', headers: { h: '<p/>' } }],
    ],
    ['json-validator:json/order.json', JSONS],
    ['json-validator:classpath:json/old.json', JSONS],
    ['mustache:none?allowTemplateFromHeader=true', [{ body: 'a<b', headers: { MustacheTemplate: '[{{body}}]' } }]],
  ])('%s', (uri, send) => expectAgreement({ ...steps([to(uri)], ...send), files }));

  it('mustache', () => {
    const headers = { who: `<A & "B" 'C' = \`/\n>` };
    const send = ['{"n":10.0,"tags":["a","b"]}', '{"n":0,"tags":[]}'].map((body) => ({ body, headers }));
    return expectAgreement({
      ...steps([element('unmarshal', {}, element('json')), to('mustache:mail/hello.mustache')], ...send),
      files,
    });
  });
});

describe('variables', () => {
  const seen = say('${body} | ${variable.in} | ${variable.out} | ${header.made}');
  const both = { variableSend: 'in', variableReceive: 'out' };
  const other = route('direct:other', setBody('got ${body}'), element('setHeader', { name: 'made' }, constant('m')));
  it.each([
    ['to', [to('direct:other', both), say('${variable.header:out.made}')]],
    ['to, sending only', to('direct:other', { variableSend: 'in' })],
    ['toD', element('toD', { uri: 'direct:${header.none}other', ...both })],
    ['enrich', element('enrich', both, constant('direct:other'))],
    ['unmarshal', element('unmarshal', both, element('json'))],
    ['marshal', element('marshal', both, element('json'))],
    [
      'poll',
      [
        to('seda:held?waitForTaskToComplete=Never'),
        setBody('y'),
        element('poll', { uri: 'seda:held', variableReceive: 'out' }),
      ],
    ],
    [
      'pollEnrich',
      [
        to('seda:held?waitForTaskToComplete=Never'),
        setBody('y'),
        element('pollEnrich', { variableReceive: 'out' }, constant('seda:held')),
      ],
    ],
  ])('with %s', (_, step) => {
    const first = element('setVariable', { name: 'in' }, constant('[1]'));
    return expectAgreement({ ...file(route('direct:in', first, step, seen), other), send: messages('x') });
  });

  it('with from', () =>
    expectAgreement({
      ...file(route({ uri: 'direct:in', variableReceive: 'out' }, seen)),
      send: [{ body: 'x', headers: { made: 'm' } }],
    }));
});

describe('aggregation', () => {
  const aggregate = element(
    'aggregate',
    {
      aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy',
      completionSize: '9',
    },
    element('correlationExpression', {}, constant('all')),
    say('${body} ${exchangeProperty.CamelAggregatedCompletedBy} ${exchangeProperty.CamelAggregatedSize} ${headers}'),
  );
  it.each([
    ['AllGroups', 1],
    ['AllGroupsInclusive', 1],
    ['CurrentGroup', 0],
  ])('with the header CamelAggregationComplete%s', (name, says) => {
    const signal = { body: 'c', headers: { [`CamelAggregationComplete${name}`]: 'true' } };
    return expectAgreement({ ...steps([aggregate], 'a', 'b', signal, 'd'), says });
  });
});

describe('Simple', () => {
  const unmarshal = (options = {}) => element('unmarshal', {}, element('json', options));
  const caught = (tried, text) =>
    element('doTry', {}, tried, element('doCatch', {}, element('exception', {}, 'java.lang.Exception'), setBody(text)));
  it.each([
    [
      'the exchange',
      [
        setBody(
          '${exchange.pattern} ${exchange.getPattern()} ${exchange.fromEndpoint.endpointUri} ${exchange.failed} ${bodyType}',
        ),
      ],
      'x',
    ],
    [
      'the entries of a map',
      [unmarshal(), element('split', {}, simple('${body}'), say('${body.key}=${body.value} ${body.getKey()}'))],
      '{"a":1,"b":[2]}',
    ],
    ['a map has no getter for a key', [unmarshal(), setBody('${body.key}')], '{"key":1}'],
    [
      'a BigDecimal',
      [
        unmarshal({ enableFeatures: 'USE_BIG_DECIMAL_FOR_FLOATS' }),
        setBody('${body[0]} ${body[1]} ${body[0].scale()} ${body[0].negate()} ${body[1].toPlainString()}'),
      ],
      '[1.10,1e3]',
    ],
    [
      'causes',
      [
        caught(
          element('convertBodyTo', { type: 'Integer' }),
          '${exception.cause.class.name} ${exception.cause.cause.class.simpleName}',
        ),
      ],
      'x',
    ],
    [
      'a message with no function',
      [
        caught(
          element('throwException', { exceptionType: 'java.io.IOException', message: 'a\\nb' }),
          '${exception.message}',
        ),
      ],
      'x',
    ],
    [
      'a message as Java had it',
      [
        caught(
          element('throwException', {
            exceptionType: 'java.io.IOException',
            message: asSimpleText('a\\n ${b} $simple{c}'),
          }),
          '${exception.message}',
        ),
      ],
      'x',
    ],
    ['a document', [element('convertBodyTo', { type: 'org.w3c.dom.Document' })], '<a  z="1" b="2"></a>'],
    ['no document', [element('convertBodyTo', { type: 'org.w3c.dom.Document' })], '<a'],
  ])('%s', (_, list, body) => expectAgreement(steps(list, body)));
});

it('XPath is a later one where the route asks for Saxon', async () => {
  const withSaxon = startPlayer({ saxon: true });
  const upper = element('xpath', { saxon: 'true', resultType: 'String' }, "upper-case(string-join(/o/i, '-'))");
  await expectAgreement(steps([element('setBody', {}, upper)], '<o><i>a</i><i>b</i></o>'), withSaxon).finally(() =>
    withSaxon.stop(),
  );
});

describe('a body that is no text', () => {
  const parsed = element('unmarshal', {}, element('json'));
  const BODIES = {
    list: [parsed, '[1,"a"]'],
    map: [parsed, '{"a":1}'],
    number: [element('convertBodyTo', { type: 'Integer' }), '7'],
    null: [say('nothing'), null],
    'node of jq': [element('setBody', {}, element('jq', {}, '.')), '{"a":[1]}'],
  };
  const header = (expression) => element('setHeader', { name: 'r' }, expression);
  const split = (how) => element('split', {}, element('tokenize', how), say('${body}'));
  const USES = {
    xpath: header(element('xpath', { resultType: 'String' }, '/b')),
    jq: header(element('jq', {}, '.')),
    jsonpath: header(element('jsonpath', {}, '$')),
    'XML tokens': split({ token: 'b', xml: 'true' }),
    'pairs of tokens': split({ token: '[', endToken: ']' }),
    base64: element('marshal', {}, element('base64')),
    JSON: parsed,
    CSV: element('unmarshal', {}, element('csv')),
  };
  const pairs = Object.keys(BODIES).flatMap((body) => Object.keys(USES).map((use) => [body, use]));
  it.each(pairs)('a %s meets %s', (body, use) => expectAgreement(steps([BODIES[body][0], USES[use]], BODIES[body][1])));
});

describe('an error handler', () => {
  const thrown = (type: string) => element('throwException', { exceptionType: type, message: 'boom' });
  const onException = (type: string, ...inside) => element('onException', {}, element('exception', {}, type), inside);
  const trial = (...entries) => ({ ...file(...entries), send: messages('x') });

  it('keeps its redeliveries where the next failure has no clause', () => {
    const twice = element('redeliveryPolicy', { maximumRedeliveries: '2', redeliveryDelay: '0' });
    const failures = [thrown('java.io.IOException'), thrown('java.lang.IllegalStateException')];
    const inTurn = element('loadBalance', {}, element('roundRobinLoadBalancer'), failures);
    const bare = element('errorHandler', {}, element('noErrorHandler'));
    const called = element('route', {}, bare, element('from', { uri: 'direct:b' }), say('tried'), inTurn);
    return expectAgreement(
      trial(route('direct:in', onException('java.io.IOException', twice), to('direct:b')), called),
    );
  });

  it('that leads back to itself ends, and says so', async () => {
    const shared = element(
      'routeConfiguration',
      {},
      onException('java.io.IOException', say('handling'), to('direct:b')),
    );
    const circle = trial(shared, route('direct:in', to('direct:b')), route('direct:b', thrown('java.io.IOException')));
    const { camel, here } = await playOnBoth(player, circle);
    expect(comparable(here)).toEqual(comparable(camel));
    expect(here.marks).toContainEqual(expect.stringContaining('leads back to itself'));
  });

  it("of the first route sends past that route's interceptors", () => {
    const intercept = element('interceptSendToEndpoint', { uri: 'mock:*' }, say('intercepted'));
    const failing = route(
      'direct:in',
      onException('java.io.IOException', to('mock:a')),
      to('mock:a'),
      thrown('java.io.IOException'),
    );
    return expectAgreement(trial(element('routeConfiguration', {}, intercept), failing));
  });
});
