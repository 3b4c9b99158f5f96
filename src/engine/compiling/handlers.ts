import type { RouteNode } from '../../model/node';
import type { Exchange } from '../running/exchange';
import { normalized } from './endpoints';
import { conditionIn, type StepContext } from '../patterns/pattern';
import { failureOf, pipeline, type Processor } from '../running/processor';
import { matchesPattern } from '../reading/program';
import type { Scope } from '../reading/scope';

// Interceptors and onCompletion: steps that run around a route's own.

/** Compiles the handlers of one kind that apply to a route. */
type Handlers = <T>(kind: string, read: (handler: StepContext, steps: Processor) => T, among?: RouteNode[]) => T[];

const INTERCEPTED = 'CamelInterceptedEndpoint';
const withoutSlashes = (uri: string): string => uri.replace('://', ':');
const matchesEndpoint = (pattern: string, uri: string): boolean =>
  matchesPattern(withoutSlashes(pattern), withoutSlashes(uri));

function onlyWhen(handler: StepContext, steps: Processor): Processor {
  const applies = conditionIn(handler, 'onWhen');
  return applies ? (exchange) => (applies(exchange) ? steps(exchange) : undefined) : steps;
}

function readSendInterceptor(handler: StepContext, steps: Processor): NonNullable<Scope['interceptSend']> {
  const { options } = handler;
  const [pattern, skips, afterUri] = [
    options.required('uri'),
    options.boolean('skipSendToOriginalEndpoint'),
    options.text('afterUri'),
  ];
  const applies = conditionIn(handler, 'onWhen');
  const after = afterUri === undefined ? [] : [handler.endpoints.producer({ uri: afterUri })];
  return (uri, send) => {
    if (!matchesEndpoint(pattern, uri)) return send;
    const detour = pipeline([steps, ...(skips ? [] : [send]), ...after]);
    return (exchange) => {
      exchange.properties.set(INTERCEPTED, normalized(uri));
      return ((applies?.(exchange) ?? true) ? detour : send)(exchange);
    };
  };
}

export function interceptors(
  handlers: Handlers,
  from: string,
): Pick<Scope, 'intercept' | 'interceptSend'> & { onEntry: Processor[] } {
  const beforeSteps = handlers('intercept', onlyWhen);
  const beforeSends = handlers('interceptSendToEndpoint', readSendInterceptor);
  const onEntry = handlers('interceptFrom', (handler, steps): Processor[] => {
    const [pattern, detour] = [handler.options.text('uri'), onlyWhen(handler, steps)];
    if (pattern !== undefined && !matchesEndpoint(pattern, from)) return [];
    return [(exchange) => void exchange.properties.set(INTERCEPTED, normalized(exchange.fromEndpoint ?? from)), detour];
  });
  return {
    onEntry: onEntry.flat(),
    intercept: beforeSteps.length > 0 ? pipeline(beforeSteps) : undefined,
    interceptSend:
      beforeSends.length > 0
        ? (uri, send) => beforeSends.reduceRight((inner, wrap) => wrap(uri, inner), send)
        : undefined,
  };
}

function readOnCompletion(handler: StepContext, steps: Processor): (route: Processor) => Processor {
  const { options, runtime, node, scope } = handler;
  const [ifComplete, ifFailed, useOriginal, isParallel] = [
    'onCompleteOnly',
    'onFailureOnly',
    'useOriginalMessage',
    'parallelProcessing',
  ].map((name) => options.boolean(name));
  const isBeforeReply = options.choice('mode', ['AfterConsumer', 'BeforeConsumer']) === 'BeforeConsumer';
  options.ignore('executorService');
  const work = onlyWhen(handler, steps);
  const complete = async (exchange: Exchange, hasFailed: boolean): Promise<void> => {
    if (hasFailed ? ifComplete : ifFailed) return;
    const subject = isParallel ? exchange.detached('InOnly') : isBeforeReply ? exchange : exchange.part();
    if (useOriginal && exchange.original) subject.message = exchange.original;
    subject.properties.set('CamelOnCompletion', true);
    if (isParallel) return void runtime.runCopy(subject, node, scope.routeId, work);
    const { halted, node: last } = subject;
    if (subject !== exchange) subject.pattern = 'InOnly';
    subject.halted = undefined;
    const failure = await failureOf(work, subject);
    Object.assign(subject, { halted, node: last });
    if (failure) runtime.log(exchange, 'WARN', scope.routeId, `onCompletion failed: ${failure.message}`);
  };
  if (!isBeforeReply)
    return (route) => (exchange) => {
      exchange.onCompletion((failure, ended) => complete(ended, failure !== undefined));
      return route(exchange);
    };
  return (route) => async (exchange) => {
    const failure = await failureOf(route, exchange);
    await complete(exchange, failure !== undefined);
    if (failure) throw failure;
  };
}

/** A route's own take the place of the shared ones, and those run once for an exchange, however many routes it passes. */
export function onCompletions(
  handlers: Handlers,
  ofRoute: RouteNode[],
  shared: RouteNode[],
  routeId: string,
): ((route: Processor) => Processor) | undefined {
  const own = handlers('onCompletion', readOnCompletion, ofRoute);
  const all = own.length > 0 ? own : handlers('onCompletion', readOnCompletion, shared);
  if (all.length === 0) return undefined;
  return (route) => {
    const completing = all.reduceRight((inner, wrap) => wrap(inner), route);
    return own.length > 0
      ? completing
      : (exchange) => (exchange.fromRouteId === routeId ? completing : route)(exchange);
  };
}
