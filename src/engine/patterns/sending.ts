import { uriOf } from '../../catalog/endpoint';
import type { Expression } from '../../expressions/expression';
import { itemsOf } from '../../expressions/simple/items';
import { CamelError } from '../../values/camel-error';
import { toText } from '../../values/convert';
import type { Value } from '../../values/value';
import { Exchange, EXCHANGE_PATTERNS } from '../running/exchange';
import { normalized } from '../compiling/endpoints';
import { NOTHING, pipeline, withPattern, type Processor } from '../running/processor';
import { beanKey } from '../stand-ins/stand-ins';
import { variables } from './message';
import type { Pattern, StepContext } from './pattern';
import { strategyOf } from './strategies';

// The steps that send to endpoints, one at a time.

/** Gives the producer for a URI that a message names. */
export function producersOf({ options, endpoints }: StepContext): (uri: string) => Processor {
  const ignoresInvalid = options.boolean('ignoreInvalidEndpoint') ?? options.boolean('ignoreInvalidEndpoints');
  options.ignore('cacheSize', 'allowOptimisedComponents', 'autoStartComponents');
  return (uri) => {
    try {
      return endpoints.producerAt(uri);
    } catch (error) {
      if (ignoresInvalid && error instanceof CamelError) return NOTHING;
      throw error;
    }
  };
}

export function urisIn(value: Value, delimiter: string): string[] {
  const items = typeof value === 'string' ? (delimiter === 'false' ? [value] : value.split(delimiter)) : itemsOf(value);
  return items.map((item) => toText(item)?.trim() ?? '').filter((uri) => uri !== '');
}

export function preparation({ options, languages }: StepContext): Processor[] {
  const reference = options.text('onPrepare');
  return reference === undefined
    ? []
    : [languages.standIns.step(beanKey(reference), 'Signalbox cannot run the Java bean of onPrepare.')];
}

/** With `variableSend` a variable is the body that is sent. With `variableReceive` the reply becomes one, and the message stays. */
function withVariables(step: StepContext, send: Processor): Processor {
  const [sent, received] = [step.options.text('variableSend'), step.options.text('variableReceive')];
  if (sent === undefined && received === undefined) return send;
  return async (exchange) => {
    const before = exchange.message;
    if (sent !== undefined) exchange.body = step.scope.environment.variable(exchange, sent);
    await send(exchange);
    if (received === undefined) return;
    const [named, key] = variables(exchange, received, step);
    named.set(key, exchange.body);
    exchange.message = before;
  };
}

function sendTo(step: StepContext, uri: Expression): Processor {
  const producerAt = producersOf(step);
  return (exchange) => {
    const target = toText(uri(exchange));
    return target ? producerAt(target)(exchange) : undefined;
  };
}

function dynamicSender(step: StepContext): Processor {
  step.options.required('uri');
  const uri = step.scope.resolver.text(uriOf(step.node.properties));
  const [, language, text = ''] = /^language:(\w+):(.*)/s.exec(uri) ?? [];
  if (language) return sendTo(step, step.languages.expression({ language, text, options: {} }));
  if (/\$(simple)?\{/.test(uri) && step.options.boolean('dynamicUri') !== false)
    return sendTo(step, step.languages.simple(uri));
  producersOf(step);
  step.options.take(['dynamicUri']);
  return step.endpoints.producer(step.node.properties);
}

const slip =
  (isDynamic: boolean): Pattern =>
  (step) => {
    const [next, producerAt, delimiter = ','] = [
      step.expression(),
      producersOf(step),
      step.options.text('uriDelimiter'),
    ];
    const guard = step.scope.guard ?? ((send) => send);
    return async (exchange) => {
      for (
        let uris = urisIn(next(exchange), delimiter);
        uris.length > 0;
        uris = isDynamic ? urisIn(next(exchange), delimiter) : []
      ) {
        for (const uri of uris) {
          exchange.properties.set('CamelSlipEndpoint', normalized(uri));
          await guard(producerAt(uri))(exchange);
          if (exchange.halted) return;
        }
        await step.runtime.breathe();
      }
    };
  };

function polling(step: StepContext, uri: Expression, defaultTimeout: number): Processor {
  const [timeout = defaultTimeout, strategy] = [step.options.duration('timeout'), strategyOf(step)];
  step.options.ignore('cacheSize', 'allowOptimisedComponents', 'autoStartComponents', 'aggregateOnException');
  if (step.node.expression?.language === 'constant')
    step.endpoints.pollerAt(step.scope.resolver.text(step.node.expression.text));
  return withVariables(step, async (exchange) => {
    const polled = new Exchange('InOnly');
    const hasCome = await step.endpoints.pollerAt(toText(uri(exchange)) ?? '')(polled, timeout);
    for (const completion of polled.completions ?? []) exchange.onCompletion(completion);
    if (strategy) return void (hasCome && exchange.takeResultOf(strategy.aggregate(exchange, polled)));
    exchange.body = polled.body;
    for (const [name, value] of polled.headers) if (value !== null) exchange.headers.set(name, value);
  });
}

export const sendingPatterns: Readonly<Record<string, Pattern>> = {
  to(step) {
    step.options.take(['uri']);
    return withVariables(
      step,
      step.endpoints.producer(step.node.properties, step.options.choice('pattern', EXCHANGE_PATTERNS)),
    );
  },
  toD: (step) =>
    withVariables(step, withPattern(step.options.choice('pattern', EXCHANGE_PATTERNS), dynamicSender(step))),
  kamelet: (step) =>
    pipeline([
      step.endpoints.producer({
        uri: `kamelet:${step.options.required('name')}`,
        parameters: step.options.take(['parameters']).length > 0 ? (step.node.properties.parameters ?? {}) : {},
      }),
      step.steps(),
    ]),
  routingSlip: slip(false),
  dynamicRouter: slip(true),
  pollEnrich: (step) => polling(step, step.expression(), -1),
  poll: (step) => polling(step, step.languages.simple(step.options.required('uri')), 20_000),

  wireTap(step) {
    const { runtime, node, scope, options } = step;
    options.ignore('executorService', 'copy', 'pattern');
    const send = withVariables(step, dynamicSender(step));
    const tap = pipeline([
      () => runtime.breathe() ?? Promise.resolve(),
      ...preparation(step),
      scope.guard?.(send) ?? send,
    ]);
    return (exchange) => void runtime.runCopy(exchange.detached('InOnly'), node, scope.routeId, tap);
  },

  enrich(step) {
    const { options, runtime, node } = step;
    const [strategy, evenOnFailure] = [strategyOf(step), options.boolean('aggregateOnException')];
    options.ignore('shareUnitOfWork');
    const isFixed = node.expression?.language === 'constant';
    if (isFixed) producersOf(step);
    const send = isFixed
      ? step.endpoints.producer({ uri: node.expression.text.trim() })
      : sendTo(step, step.expression());
    return withVariables(step, async (exchange) => {
      const resource = exchange.part();
      resource.pattern = 'InOut';
      await runtime.runPart(resource, send);
      exchange.takeResultOf(
        strategy && (!resource.failure || evenOnFailure) ? strategy.aggregate(exchange, resource) : resource,
      );
    });
  },
};
