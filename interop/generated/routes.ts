// Routes that combine patterns, handlers, languages and awkward data. Nothing in them depends on time or threads.
import { DATA } from './data';
import { Dice } from './dice';
import { constant, element, say, simple, type Element } from './elements';

const THROWN = [
  'java.lang.IllegalStateException',
  'java.io.IOException',
  'java.lang.NumberFormatException',
  'java.io.FileNotFoundException',
];
const CAUGHT = [
  ...THROWN,
  'java.lang.Exception',
  'java.lang.Exception',
  'java.lang.RuntimeException',
  'org.apache.camel.CamelException',
  'org.xml.sax.SAXParseException',
];
const CONDITIONS = [
  "${body} contains 'a'",
  "${body} == 'b'",
  '${header.h} > 5',
  '${header.k} == null',
  'true',
  '${exchangeProperty.CamelSplitIndex} == 1',
];
const STRATEGIES = ['UseLatest', 'UseOriginal', 'String', 'GroupedBody'].map(
  (name) => `#class:org.apache.camel.processor.aggregate.${name}AggregationStrategy`,
);
const SEEN =
  '${body} k=${header.k} p=${exchangeProperty.p} v=${variable.v} e=${exception.class.simpleName} in ${routeId}';
const YES = ['true'];
const ROUTES = 3;

class RouteMaker {
  #count = 0;
  /** A route calls only those after it. */
  #route = 0;

  constructor(
    private readonly dice: Dice,
    private readonly data: (typeof DATA)[number] | undefined,
  ) {}

  file(): Element {
    const { dice } = this;
    const routes = Array.from({ length: ROUTES }, (_, at) => this.#routeAt(at));
    this.#route = ROUTES - 2;
    const shared = [...this.#handlers(4), ...this.#interceptors()];
    const errorHandler = dice.oneIn(8) && this.#errorHandler();
    const configuration =
      (errorHandler || shared.length > 0) && element('routeConfiguration', {}, errorHandler, shared);
    return element('camel', {}, configuration, routes);
  }

  #routeAt(at: number) {
    this.#route = at;
    const errorHandler = this.dice.oneIn(5) && this.#errorHandler();
    const from = element('from', { uri: at === 0 ? 'direct:in' : `direct:r${at}` });
    return element(
      'route',
      { id: `r${at}` },
      errorHandler,
      from,
      this.#handlers(5),
      this.#steps(at === 0 ? 3 : 2),
      this.#say(),
    );
  }

  #say = () => say(`${++this.#count} ${SEEN}`);
  #condition = () => simple(this.dice.pick(CONDITIONS));
  #exceptions = () => this.dice.times(1, 2, () => element('exception', {}, this.dice.pick(CAUGHT)));
  #onWhen = () => this.dice.oneIn(5) && element('onWhen', {}, this.#condition());
  #target = () =>
    this.#route < ROUTES - 1 ? `direct:r${this.#route + 1 + this.dice.below(ROUTES - 1 - this.#route)}` : 'mock:end';
  #steps = (depth: number) =>
    this.dice.times(1, 3, () => (depth > 0 && this.dice.oneIn(2) ? this.#block(depth - 1) : this.#plainStep()));
  #inside = (depth: number) => [this.#steps(depth), this.#say()];

  #redelivery() {
    return (
      this.dice.oneIn(3) &&
      element('redeliveryPolicy', { maximumRedeliveries: this.dice.pick(['1', '2']), redeliveryDelay: '0' })
    );
  }

  #errorHandler() {
    const original = this.dice.options(4, { useOriginalMessage: YES });
    const kind = this.dice.pick([
      element('noErrorHandler'),
      element('defaultErrorHandler', {}, this.#redelivery()),
      element('deadLetterChannel', { deadLetterUri: 'log:said?plain=true', ...original }, this.#redelivery()),
    ]);
    return element('errorHandler', {}, kind);
  }

  #handlers(oneIn: number) {
    const { dice } = this;
    const onException = () =>
      element(
        'onException',
        dice.options(6, { useOriginalMessage: YES }),
        this.#exceptions(),
        this.#onWhen(),
        this.#redelivery(),
        dice.pick([
          false,
          element('handled', {}, constant('true')),
          element('handled', {}, this.#condition()),
          element('continued', {}, constant('true')),
        ]),
        this.#say(),
        dice.oneIn(2) && this.#inside(0),
      );
    const onCompletion = () =>
      element(
        'onCompletion',
        {
          ...dice.pick([{}, {}, { onCompleteOnly: 'true' }, { onFailureOnly: 'true' }]),
          ...dice.options(4, { mode: ['BeforeConsumer'] }),
        },
        // Its condition, and a step that stands alone, may see the body from before the last block: docs/engine.md.
        dice.oneIn(5) && element('onWhen', {}, simple(dice.pick(['${header.h} > 5', '${exchangeProperty.p} == null']))),
        this.#say(),
        this.#change(),
      );
    return [dice.oneIn(oneIn - 2) && dice.times(1, 2, onException), dice.oneIn(oneIn) && onCompletion()]
      .flat()
      .filter(Boolean);
  }

  #interceptors() {
    const { dice } = this;
    const ofSends = {
      uri: dice.pick(['direct:r2', 'mock:*', 'direct:r*']),
      ...dice.options(3, { skipSendToOriginalEndpoint: YES, afterUri: ['log:said?plain=true'] }),
    };
    return [
      element('intercept', {}, this.#onWhen(), this.#say()),
      element('interceptFrom', dice.options(2, { uri: ['direct:r*', 'direct:in'] }), this.#say()),
      element('interceptSendToEndpoint', ofSends, this.#onWhen(), this.#say(), dice.oneIn(2) && this.#change()),
    ].filter(() => dice.oneIn(10));
  }

  #change() {
    const mark = String(++this.#count);
    return this.dice.pick([
      element('setBody', {}, simple(`\${body}${mark}`)),
      element('transform', {}, simple(`a${mark}`)),
      element('setHeader', { name: 'k' }, simple(mark)),
      element('setProperty', { name: 'p' }, simple(mark)),
      element('setVariable', { name: 'v' }, simple(mark)),
      element('removeHeaders', { pattern: 'k*' }),
    ]);
  }

  #plainStep() {
    const { dice } = this;
    if (this.data && dice.oneIn(5)) return this.data.steps(dice);
    const thrown = () => element('throwException', { exceptionType: dice.pick(THROWN), message: 'boom' });
    const variables = () => dice.options(6, { variableSend: ['v'], variableReceive: ['v'] });
    const targets = () => constant(`${this.#target()},${this.#target()}`);
    const rare = [
      () => element('stop'),
      () => element('rollback', dice.options(2, { markRollbackOnly: YES })),
      () => element('validate', {}, this.#condition()),
      () => element('convertBodyTo', { type: 'Integer' }),
      () => element('toD', { uri: dice.pick([this.#target(), 'nosuch:${header.h}']), ...variables() }),
      () =>
        element(
          'enrich',
          { ...dice.options(2, { aggregationStrategy: STRATEGIES.slice(0, 2) }), ...variables() },
          constant(this.#target()),
        ),
      () => element('recipientList', this.#scattering(), targets()),
      () => element('routingSlip', {}, targets()),
      () => element('claimCheck', { operation: dice.pick(['Push', 'Pop']) }),
    ];
    return dice.pick([
      this.#say,
      () => this.#change(),
      () => this.#change(),
      thrown,
      () => element('filter', {}, this.#condition(), thrown()),
      () => element('to', { uri: this.#target(), ...variables() }),
      () => element('to', { uri: this.#target() }),
      dice.pick(rare),
      dice.pick(rare),
    ])();
  }

  #scattering = () =>
    this.dice.options(4, { aggregationStrategy: STRATEGIES, stopOnException: YES, shareUnitOfWork: YES });

  #block(depth: number) {
    const { dice } = this;
    const inside = () => this.#inside(depth);
    const doTry = () =>
      element(
        'doTry',
        {},
        inside(),
        dice.times(0, 2, () =>
          element('doCatch', {}, this.#exceptions(), this.#onWhen(), this.#say(), dice.oneIn(2) && inside()),
        ),
        dice.oneIn(2) && element('doFinally', {}, this.#say(), inside()),
      );
    const split = () =>
      element('split', this.#scattering(), dice.pick([element('tokenize', { token: ',' }), constant('a,b')]), inside());
    const when = () => element('when', {}, this.#condition(), inside());
    const balancer = () => dice.pick([element('roundRobinLoadBalancer'), element('failoverLoadBalancer')]);
    return dice.pick([
      doTry,
      doTry,
      doTry,
      split,
      split,
      () =>
        element(
          'multicast',
          this.#scattering(),
          dice.times(2, 2, () => element('pipeline', {}, inside())),
        ),
      () => element('choice', {}, dice.times(1, 2, when), dice.oneIn(2) && element('otherwise', {}, inside())),
      () => element('filter', {}, this.#condition(), inside()),
      () => element('loop', dice.options(3, { copy: YES }), constant('2'), inside()),
      () => element('step', {}, inside()),
      () =>
        element(
          'loadBalance',
          {},
          balancer(),
          dice.times(2, 2, () => element('pipeline', {}, inside())),
        ),
    ])();
  }
}

export interface Generated {
  tree: Element;
  send: { body: string; headers: Record<string, string> }[];
}

const messageOf = (body: string) => ({ body, headers: { h: '7' } });

/** Half are one reading of every awkward body of a kind, and half are patterns, some with such readings in them. */
export function generateRoutes(seed: number, count: number): Generated[] {
  const dice = new Dice(seed);
  return Array.from({ length: count }, (_, at) => {
    const data = dice.pick(DATA);
    if (at % 2 === 0) {
      const route = element('route', { id: 'r0' }, element('from', { uri: 'direct:in' }), data.steps(dice));
      return { tree: element('camel', {}, route), send: data.bodies.map(messageOf) };
    }
    const hasData = dice.oneIn(4);
    const bodies = hasData ? [dice.pick(data.bodies), 'a,b'] : ['a,b', 'b'];
    return { tree: new RouteMaker(dice, hasData ? data : undefined).file(), send: bodies.map(messageOf) };
  });
}
