// Files that Camel starts, with what the generated routes leave out.
import { element, constant, say, simple } from './elements';

const route = (id: string, ...steps) => element('route', { id }, element('from', { uri: `direct:${id}` }), steps);
const strategy = '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy';

export const SOUND = [
  [
    element('restConfiguration', { component: 'platform-http', bindingMode: 'json' }),
    element(
      'rest',
      { path: '/users' },
      element(
        'get',
        { path: '/{id}', produces: 'application/json' },
        element('param', { name: 'size', type: 'query', defaultValue: '10', required: 'false' }),
        element('to', { uri: 'direct:a' }),
      ),
      element('post', { consumes: 'application/json' }, element('to', { uri: 'mock:made' })),
    ),
    route('a', element('log', { message: 'Got ${header.id}', loggingLevel: 'DEBUG' })),
  ],
  [
    element(
      'routeTemplate',
      { id: 'greeter' },
      element('templateParameter', { name: 'name' }),
      element('templateParameter', { name: 'word', defaultValue: 'Hello' }),
      element(
        'route',
        {},
        element('from', { uri: 'direct:{{name}}' }),
        element('setBody', {}, simple('{{word}} ${body}')),
      ),
    ),
    element('templatedRoute', { routeTemplateRef: 'greeter' }, element('parameter', { name: 'name', value: 'one' })),
  ],
  [
    route(
      'a',
      element(
        'aggregate',
        { aggregationStrategy: strategy, completionSize: '3', completionTimeout: '500' },
        element('correlationExpression', {}, element('header', {}, 'key')),
        say('group'),
      ),
      element('throttle', { timePeriodMillis: '2000' }, constant('5')),
      element('delay', { asyncDelayed: 'false' }, constant('10')),
      element('wireTap', { uri: 'seda:tap?blockWhenFull=true' }),
      element('to', { uri: 'jms:queue:orders?requestTimeout=5000&deliveryPersistent=false', pattern: 'InOut' }),
    ),
  ],
  [
    element(
      'route',
      { id: 'tick', autoStartup: 'true' },
      element('from', { uri: 'timer:tick?delay=60000&period=5000' }),
      element(
        'circuitBreaker',
        {},
        element('resilience4jConfiguration', { failureRateThreshold: '30' }),
        say('try'),
        element('onFallback', {}, say('down')),
      ),
      element('marshal', {}, element('json', { library: 'Jackson', prettyPrint: 'true' })),
      element('setExchangePattern', { pattern: 'InOnly' }),
      element('to', { uri: 'file:out?fileName=a.json&fileExist=Append' }),
    ),
  ],
  [
    element(
      'route',
      { id: 'inbox' },
      element('from', { uri: 'file:in?noop=true&initialDelay=60000' }),
      element('unmarshal', {}, element('csv', { delimiter: ';', useMaps: 'true' })),
      element('resequence', {}, element('batchConfig', { batchSize: '10' }), element('header', {}, 'n'), say('next')),
    ),
    route(
      'b',
      element('pollEnrich', { timeout: '10' }, constant('seda:more')),
      element('threads', { poolSize: '2' }),
      element('convertHeaderTo', { name: 'n', type: 'java.lang.Integer' }),
      element('removeProperty', { name: 'p' }),
      element('to', { uri: 'log:done?level=WARN&showHeaders=true' }),
    ),
  ],
].map((entries) => element('camel', {}, entries));
