import fc from 'fast-check';
import { stringify } from 'yaml';
import { awkwardText } from './edits';

// XML and Camel both trim an expression's ends.
const text = awkwardText.map((inside) => `a${inside}z`);
const expression = fc.oneof(
  text.map((value) => ({ simple: value })),
  text.map((value) => ({ constant: value })),
  fc.constantFrom(
    { header: 'kind' },
    { xpath: { expression: '/o:order', namespace: [{ key: 'o', value: 'urn:orders' }] } },
    { jsonpath: { expression: '$.a', suppressExceptions: 'true' } },
    { tokenize: { token: ',', skipFirst: 'true' } },
    { method: { ref: 'orders', method: 'isGold' } },
    { simple: { expression: '${header.n}', resultType: 'java.lang.Integer' } },
  ),
);
const withExpression = (rest) => fc.tuple(expression, fc.record(rest)).map(([a, b]) => ({ ...a, ...b }));

const leaf = fc.oneof(
  fc.record({ log: fc.record({ message: text, description: text }, { requiredKeys: ['message'] }) }),
  fc.record({ setHeader: withExpression({ name: text }) }),
  fc.record({ setBody: expression }),
  fc.record({ recipientList: withExpression({ parallelProcessing: fc.constant('true') }) }),
  fc.constantFrom(
    { to: { uri: 'jms:queue:a?priority=1&timeToLive=5', pattern: 'InOut' } },
    { toD: { uri: 'jms:${header.to}', cacheSize: '5', pattern: 'InOnly' } },
    { wireTap: { uri: 'direct:tap', copy: 'false' } },
    { delay: { constant: '100' } },
    { throttle: { constant: '3', timePeriodMillis: '2000' } },
    { threads: { poolSize: '2' } },
    { enrich: { constant: 'direct:more', aggregationStrategy: 'merge' } },
    { pollEnrich: { constant: 'seda:more', timeout: '50' } },
    { marshal: { json: { library: 'Jackson', prettyPrint: 'true' } } },
    { unmarshal: { csv: { delimiter: ';', useMaps: 'true' } } },
    { convertBodyTo: { type: 'java.lang.String' } },
    { removeHeaders: { pattern: 'Camel*', excludePattern: 'CamelFileName' } },
    {
      setHeaders: {
        headers: [
          { name: 'a', constant: 'b' },
          { name: 'c', simple: '${body}' },
        ],
      },
    },
    { throwException: { exceptionType: 'java.io.IOException', message: 'no' } },
    { bean: { ref: 'orders', method: 'check' } },
    { stop: {} },
  ),
);

const { steps } = fc.letrec((tie) => {
  const inside = tie('steps');
  const block = (settings = {}) => inside.map((list) => ({ ...settings, steps: list }));
  return {
    steps: fc.array(tie('step'), { minLength: 1, maxLength: 3 }),
    step: fc.oneof(
      { maxDepth: 3 },
      leaf,
      leaf,
      fc.record({ filter: withExpression({ steps: inside }) }),
      fc.record({ split: withExpression({ streaming: fc.constant('true'), steps: inside }) }),
      fc.record({
        choice: fc.record(
          { when: fc.array(withExpression({ steps: inside }), { minLength: 1, maxLength: 2 }), otherwise: block() },
          { requiredKeys: ['when'] },
        ),
      }),
      fc.record({
        doTry: fc.record(
          {
            steps: inside,
            doCatch: fc.tuple(block({ exception: ['java.io.IOException', 'java.lang.IllegalStateException'] })),
            doFinally: block(),
          },
          { requiredKeys: ['steps', 'doCatch'] },
        ),
      }),
      fc.oneof(
        fc.record({ multicast: block({ parallelProcessing: 'true' }) }),
        fc.record({ loop: block({ constant: '3', copy: 'true' }) }),
        fc.record({ loadBalance: block({ failoverLoadBalancer: { exception: ['java.io.IOException'] } }) }),
        fc.record({ resequence: block({ header: 'n', streamConfig: { capacity: '9' } }) }),
        fc.record({
          aggregate: block({
            correlationExpression: { header: 'k' },
            aggregationStrategy: 'merge',
            completionSize: '2',
            completionPredicate: { simple: '${body}' },
          }),
        }),
        fc.record({
          circuitBreaker: fc.record({
            resilience4jConfiguration: fc.constant({ timeoutEnabled: 'true' }),
            steps: inside,
            onFallback: fc.constant({ steps: [{ delay: { constant: '1' } }, { log: 'down' }] }),
          }),
        }),
      ),
    ),
  };
});

const HANDLER = {
  onException: {
    exception: ['java.io.IOException'],
    redeliveryPolicy: { maximumRedeliveries: '2' },
    handled: { simple: '${body}' },
    steps: [{ log: 'failed' }],
  },
};
const DEAD_LETTERS = { deadLetterChannel: { deadLetterUri: 'jms:dead', useOriginalMessage: 'true' } };

/** The text of a YAML file of nested blocks and awkward strings. */
export const generatedRoutes = fc.tuple(steps, fc.boolean(), fc.boolean()).map(([list, handles, deadLetters]) =>
  stringify(
    [
      ...(handles ? [HANDLER] : []),
      {
        route: {
          id: 'r',
          ...(deadLetters && { errorHandler: DEAD_LETTERS }),
          from: { uri: 'direct:in', steps: list },
        },
      },
    ],
    { aliasDuplicateObjects: false },
  ),
);
