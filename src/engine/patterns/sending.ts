import { uriOf } from '../../catalog/endpoint';
import type { Expression } from '../../expressions/expression';
import { itemsOf } from '../../expressions/simple/items';
import { CamelError } from '../../values/camel-error';
import { toText } from '../../values/convert';
import type { Value } from '../../values/value';
import { normalized } from '../compiling/endpoints';
import { incomplete } from '../findings';
import { guardOutsideTry } from '../reading/scope';
import { Exchange, EXCHANGE_PATTERNS } from '../running/exchange';
import { NOTHING, pipeline, runThen, withPattern, type Processor } from '../running/processor';
import { beanKey } from '../stand-ins/stand-ins';
import type { Pattern, StepContext } from './pattern';
import { passOnTrouble, strategyOf } from './strategies';
import { bodyToSend, receivingVariable, sendingVariable } from './variables';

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

function sendTo(step: StepContext, uri: Expression): Processor {
  const producerAt = producersOf(step);
  const putBody = bodyToSend(step);
  return (exchange) => {
    const target = toText(uri(exchange));
    if (!target) return undefined;
    const send = producerAt(target);
    putBody?.(exchange);
    return send(exchange);
  };
}

function dynamicSender(step: StepContext): Processor {
  step.options.required('uri');
  const uri = step.scope.resolver.text(uriOf(step.node.properties));
  const [, language, text = ''] = /^language:(\w+):(.*)/s.exec(uri) ?? [];
  if (language) return sendTo(step, step.languages.expression({ language, text, options: {} }));
  if (step.options.boolean('dynamicUri') !== false && /\$(simple)?\{/.test(uri))
    return sendTo(step, step.languages.simple(uri));
  producersOf(step);
  return sendingVariable(step, step.endpoints.producer(step.node.properties));
}

const slip =
  (isDynamic: boolean): Pattern =>
  (step) => {
    const [next, producerAt, delimiter = ','] = [
      step.expression(),
      producersOf(step),
      step.options.text('uriDelimiter'),
    ];
    const routeGuard = step.scope.slipGuard ?? step.scope.routeGuard;
    const leave = (exchange: Exchange, failure: CamelError | undefined): void => {
      // Camel goes on with a copy, of which no handler has heard.
      exchange.isGivenUp = false;
      if (failure && exchange.headers.has('CamelRedeliveryCounter'))
        step.runtime.doubt(exchange, 'The error handler has given up on an endpoint of a slip, and now gets the slip.');
    };
    return async (exchange) => {
      for (
        let uris = urisIn(next(exchange), delimiter);
        uris.length > 0;
        uris = isDynamic ? urisIn(next(exchange), delimiter) : []
      ) {
        for (const uri of uris) {
          exchange.properties.set('CamelSlipEndpoint', normalized(uri));
          await runThen(guardOutsideTry({ routeGuard }, producerAt(uri)), exchange, (failure) =>
            leave(exchange, failure),
          );
          if (exchange.halted) return;
        }
        await step.runtime.breathe();
      }
    };
  };

/** The URI, where the step's expression is a constant. */
function fixedUriOf({ node }: StepContext): string | undefined {
  if (node.expression?.language !== 'constant') return undefined;
  const uri = node.expression.text.trim();
  if (uri === '') throw incomplete(`${node.kind} needs the URI of an endpoint.`);
  return uri;
}

function polling(step: StepContext, uri: Expression, defaultTimeout: number): Processor {
  const [timeout = defaultTimeout, strategy] = [step.options.duration('timeout'), strategyOf(step)];
  step.options.ignore('cacheSize', 'allowOptimisedComponents', 'autoStartComponents', 'aggregateOnException');
  const fixed = fixedUriOf(step);
  if (fixed !== undefined) step.endpoints.poller(step.scope.resolver.text(fixed));
  return receivingVariable(step, async (exchange) => {
    const polled = new Exchange('InOnly');
    const hasCome = await step.endpoints.pollerAt(toText(uri(exchange)) ?? '')(polled, timeout);
    polled.handOverCompletions(exchange);
    if (strategy) return void (hasCome && exchange.takeResultOf(strategy.aggregate(exchange, polled)));
    exchange.body = polled.body;
    for (const [name, value] of polled.headers) if (value !== null) exchange.headers.set(name, value);
  });
}

export const sendingPatterns: Readonly<Record<string, Pattern>> = {
  to(step) {
    step.options.take(['uri']);
    const pattern = step.options.choice('pattern', EXCHANGE_PATTERNS);
    // Camel builds a route's onException before its interceptors.
    const send = step.endpoints.producer(step.node.properties, pattern, step.scope.isInOnException);
    return receivingVariable(step, sendingVariable(step, send));
  },
  toD: (step) =>
    receivingVariable(step, withPattern(step.options.choice('pattern', EXCHANGE_PATTERNS), dynamicSender(step))),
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
    const send = receivingVariable(step, dynamicSender(step));
    const tap = pipeline([
      () => runtime.breathe() ?? Promise.resolve(),
      ...preparation(step),
      scope.guard?.(send) ?? send,
    ]);
    return (exchange) => void runtime.runCopy(exchange.detached('InOnly'), node, scope.routeId, tap);
  },

  enrich(step) {
    const { options, runtime } = step;
    const [strategy, evenOnFailure] = [strategyOf(step), options.boolean('aggregateOnException')];
    const sharesWork = options.boolean('shareUnitOfWork');
    const uri = fixedUriOf(step);
    if (uri !== undefined) producersOf(step);
    const send = uri === undefined ? sendTo(step, step.expression()) : step.endpoints.producer({ uri });
    const putBody = uri === undefined ? undefined : bodyToSend(step);
    return receivingVariable(step, async (exchange) => {
      const resource = exchange.part();
      resource.pattern = 'InOut';
      // With no unit of work, the copy knows only the route that the exchange began in.
      if (!sharesWork) Object.assign(resource, { routeId: exchange.fromRouteId, enrichesAt: resource.calls });
      putBody?.(resource);
      await runtime.runPart(resource, send, sharesWork ? exchange : undefined);
      const isMerged = strategy && (!resource.failure || evenOnFailure);
      const result = isMerged ? strategy.aggregate(exchange, resource) : resource;
      if (sharesWork) passOnTrouble(resource, result);
      exchange.takeResultOf(result);
    });
  },
};
