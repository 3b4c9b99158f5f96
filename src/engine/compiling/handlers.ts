import type { RouteNode } from '../../model/node';
import { CamelError } from '../../values/camel-error';
import { errorHandlerFor, type RouteErrorHandler } from '../errors/error-handler';
import { readOnException, type Handler, type OnException } from '../errors/reactions';
import { invalid } from '../findings';
import { conditionIn, type StepContext } from '../patterns/pattern';
import { matchesPattern } from '../reading/program';
import type { Guard, Scope } from '../reading/scope';
import type { Exchange } from '../running/exchange';
import { failureOf, NOTHING, pipeline, runThen, type Processor } from '../running/processor';
import { Runtime } from '../running/runtime';
import { normalized, type SendInterceptor } from './endpoints';

// Interceptors, onException and onCompletion: steps that run around a route's own.

/** Compiles the handlers of one kind that apply to a route. */
export type Handlers = <T>(
  kind: string,
  read: (handler: StepContext, steps: Processor) => T,
  among?: readonly RouteNode[],
) => T[];

const INTERCEPTED = 'CamelInterceptedEndpoint';
const withoutSlashes = (uri: string): string => uri.replace('://', ':');
const matchesEndpoint = (pattern: string, uri: string): boolean =>
  matchesPattern(withoutSlashes(pattern), withoutSlashes(uri));

function onlyWhen(handler: StepContext, steps: Processor): Processor {
  const applies = conditionIn(handler, 'onWhen');
  return applies ? (exchange) => (applies(exchange) ? steps(exchange) : undefined) : steps;
}

/** What the steps of a clause send on their own is under the very handler that the clause is a part of. */
export function errorHandlerWith(
  route: StepContext,
  handler: Handler | undefined,
  { ofRoute, shared }: Readonly<Record<'ofRoute' | 'shared', readonly RouteNode[]>>,
  handlersUnder: (changes: Partial<Scope>) => Handlers,
): RouteErrorHandler {
  const clauses: OnException[] = [];
  const routeGuard: Guard = (send) => (exchange) => (whole.guard?.(send) ?? send)(exchange);
  for (const node of [...ofRoute, ...shared]) {
    // Camel makes a slip's handler at once, from the clauses that it has read so far.
    const earlier = [...clauses];
    const slipGuard: Guard = (send) => errorHandlerFor(route, handler, earlier).guard?.(send) ?? send;
    const [clause] = handlersUnder({ routeGuard, slipGuard, isInOnException: true })('onException', readOnException, [
      node,
    ]);
    if (clause) clauses.push(shared.includes(node) ? { ...clause, isShared: true } : clause);
  }
  const whole = errorHandlerFor(route, handler, clauses);
  return whole;
}

function readSendInterceptor(handler: StepContext, steps: Processor): SendInterceptor {
  const { options } = handler;
  const pattern = options.required('uri');
  const skips = options.boolean('skipSendToOriginalEndpoint');
  const afterUri = options.text('afterUri');
  const applies = conditionIn(handler, 'onWhen');
  const after = afterUri === undefined ? undefined : handler.endpoints.producer({ uri: afterUri });
  return (uri, send) => {
    if (!matchesEndpoint(pattern, uri)) return undefined;
    const detour = pipeline([steps, ...(skips ? [] : [after ? followedBy(send, after, handler.runtime) : send])]);
    return (exchange) => {
      exchange.properties.set(INTERCEPTED, normalized(uri));
      return ((applies?.(exchange) ?? true) ? detour : send)(exchange);
    };
  };
}

/** `after` runs even where the send has failed. */
const followedBy =
  (send: Processor, after: Processor, runtime: Runtime): Processor =>
  async (exchange) => {
    const failure = await failureOf(send, exchange);
    if (exchange.enrichesAt === exchange.calls) await runtime.complete(exchange, failure);
    await after(exchange);
    if (failure) throw failure;
  };

/** Camel puts each interceptor before those that were declared earlier. */
export function interceptors(
  handlers: Handlers,
  from: string,
): Pick<Scope, 'intercept'> & { onEntry: Processor[]; ofSends: SendInterceptor[] } {
  const beforeSteps = handlers('intercept', onlyWhen);
  const onEntry = handlers('interceptFrom', (handler, steps): Processor[] => {
    const pattern = handler.options.text('uri');
    const detour = onlyWhen(handler, steps);
    if (pattern !== undefined && !matchesEndpoint(pattern, from)) return [];
    return [(exchange) => void exchange.properties.set(INTERCEPTED, normalized(exchange.fromEndpoint ?? from)), detour];
  });
  return {
    onEntry: onEntry.reverse().flat(),
    // Camel's own first step there is the only one that runs for an exchange that has ended.
    intercept: beforeSteps.length > 0 ? pipeline([NOTHING, ...beforeSteps]) : undefined,
    ofSends: handlers('interceptSendToEndpoint', readSendInterceptor).reverse(),
  };
}

function readOnCompletion(handler: StepContext, steps: Processor): (route: Processor) => Processor {
  const { options, runtime, node, scope } = handler;
  const ifComplete = options.boolean('onCompleteOnly');
  const ifFailed = options.boolean('onFailureOnly');
  const useOriginal = options.boolean('useOriginalMessage');
  const isParallel = options.boolean('parallelProcessing');
  const isBeforeReply = options.choice('mode', ['AfterConsumer', 'BeforeConsumer']) === 'BeforeConsumer';
  const applies = conditionIn(handler, 'onWhen');
  options.ignore('executorService');
  if (ifComplete && ifFailed) throw invalid('onCompletion takes onCompleteOnly or onFailureOnly, but not both.');

  const subjectFor = (exchange: Exchange): Exchange => {
    if (isBeforeReply && !isParallel) return exchange;
    const copy = isParallel ? exchange.detached() : exchange.part();
    copy.pattern = 'InOnly';
    copy.routeId = scope.routeId;
    return copy;
  };

  const complete = async (exchange: Exchange, failed: CamelError | undefined): Promise<void> => {
    if ((failed ? ifComplete : ifFailed) || applies?.(exchange) === false) return;
    const subject = subjectFor(exchange);
    if (useOriginal) exchange.original?.putInto(subject);
    subject.properties.set('CamelOnCompletion', true);
    if (isParallel) return void runtime.runCopy(subject, node, scope.routeId, steps);
    const { halted, node: last, isHandled, isUnhandled, isExhausted } = subject;
    Object.assign(subject, { halted: undefined, isHandled: false, isUnhandled: false, isExhausted: false });
    const failure = await failureOf(steps, subject);
    Object.assign(subject, { halted, node: last, isHandled, isUnhandled, isExhausted });
    if (failure) runtime.log(exchange, 'WARN', scope.routeId, `onCompletion failed: ${failure.message}`);
  };

  const afterReply =
    (route: Processor): Processor =>
    (exchange) => {
      // Of a part that shares its unit of work, the whole may never hear that it has been through the route.
      const isDue = (ended: Exchange): boolean =>
        ended.fromRouteId !== exchange.fromRouteId || ended.routesLeft?.has(scope.routeId) === true;
      exchange.addCompletionHandler((failure, ended) => (isDue(ended) ? complete(ended, failure) : undefined));
      return runThen(route, exchange, () => (exchange.routesLeft ??= new Set()).add(scope.routeId));
    };
  const key = `${scope.routeId} ${node.id}`;
  // Camel notes it anew each time that the route is entered, and runs all those notes each time that it is left.
  const beforeReply =
    (route: Processor): Processor =>
    async (exchange) => {
      const meetings = (exchange.meetings ??= new Map<string, number>());
      meetings.set(key, (meetings.get(key) ?? 0) + 1);
      const failure = await failureOf(route, exchange);
      for (let left = meetings.get(key) ?? 0; left > 0; left--) await complete(exchange, failure);
      if (failure) throw failure;
    };
  return isBeforeReply ? beforeReply : afterReply;
}

/**
 * A route's own take the place of those of its file and its configurations. Those of a file run once for an exchange,
 * however many routes it passes. An `intercept` takes each for a step.
 */
export function onCompletions(
  handlers: Handlers,
  declared: Readonly<Record<'ofRoute' | 'ofFile' | 'ofConfigurations', readonly RouteNode[]>>,
  { routeId, intercept }: Scope,
): ((route: Processor) => Processor) | undefined {
  const own = handlers('onCompletion', readOnCompletion, declared.ofRoute);
  const shared = (nodes: readonly RouteNode[]): typeof own =>
    own.length > 0 ? [] : handlers('onCompletion', readOnCompletion, nodes);
  const once = shared(declared.ofFile).map((wrap) => (route: Processor): Processor => {
    const completing = wrap(route);
    return (exchange) => (exchange.fromRouteId === routeId ? completing : route)(exchange);
  });
  const all = [...own, ...once, ...shared(declared.ofConfigurations)];
  if (all.length === 0) return undefined;
  return (route) =>
    all.reduceRight((inner, wrap) => (intercept ? pipeline([intercept, wrap(inner)]) : wrap(inner)), route);
}
