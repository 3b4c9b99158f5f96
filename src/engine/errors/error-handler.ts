import { expressionIn } from '../../catalog/canonical/settings';
import type { Predicate } from '../../expressions/expression';
import { groupOf, type RouteNode } from '../../model/node';
import type { CamelError } from '../../values/camel-error';
import { JavaException } from '../../values/java-exception';
import { EXCEPTION_CAUGHT, type Exchange } from '../running/exchange';
import { invalid } from '../findings';
import type { Options } from '../reading/options';
import { conditionIn, type StepContext } from '../patterns/pattern';
import { failureOf, runCatching, type Processor } from '../running/processor';
import type { Runtime } from '../running/runtime';
import type { Scope } from '../reading/scope';
import { beanKey } from '../stand-ins/stand-ins';
import { delayBefore, NO_REDELIVERY, readRedeliveryPolicy, type RedeliveryPolicy } from './redelivery';

/** What an `onException` and an error handler can both say. */
interface Reaction {
  readonly policy: Partial<RedeliveryPolicy>;
  readonly steps?: Processor;
  readonly restores?: 'message' | 'body';
  readonly retryWhile?: Predicate;
  readonly onRedelivery?: Processor;
  readonly onOccurred?: Processor;
}

export interface OnException extends Reaction {
  readonly types: readonly string[];
  readonly onWhen?: Predicate;
  readonly handled?: Predicate;
  readonly continued?: Predicate;
}

interface Handler extends Reaction {
  readonly isDeadLetterChannel?: boolean;
  readonly handlesNewException?: boolean;
  readonly onPrepareFailure?: Processor;
}

const [REDELIVERED, COUNTER, MAX_COUNTER] = ['CamelRedelivered', 'CamelRedeliveryCounter', 'CamelRedeliveryMaxCounter'];

function beanIn({ languages }: StepContext, options: Options, name: string): Processor | undefined {
  const reference = options.text(name);
  return reference === undefined
    ? undefined
    : languages.standIns.step(beanKey(reference), `Signalbox cannot run the Java bean of ${name}.`);
}

function readReaction(step: StepContext, options: Options): Reaction {
  const [message, body] = [options.boolean('useOriginalMessage'), options.boolean('useOriginalBody')];
  if (options.text('redeliveryPolicyRef') !== undefined)
    step.note('The redelivery policy is a Java bean, so Signalbox does not redeliver.');
  return {
    policy: readRedeliveryPolicy(options.group('redeliveryPolicy')),
    restores: message ? 'message' : body ? 'body' : undefined,
    onRedelivery: beanIn(step, options, 'onRedeliveryRef'),
    onOccurred: beanIn(step, options, 'onExceptionOccurredRef'),
  };
}

export function readOnException(step: StepContext, steps: Processor): OnException {
  const types = step.options.texts('exception').map((type) => type.trim());
  if (types.length === 0) throw invalid('onException needs the class of an exception.');
  const reaction = readReaction(step, step.options);
  const hasSteps = step.node.children.length > 0;
  const [onWhen, handled, continued, retryWhile] = ['onWhen', 'handled', 'continued', 'retryWhile'].map((name) =>
    conditionIn(step, name),
  );
  // With steps of its own and no policy, it does not take the error handler's redeliveries.
  const policy = hasSteps && !step.node.properties.redeliveryPolicy ? { maximumRedeliveries: 0 } : reaction.policy;
  return { ...reaction, policy, types, onWhen, handled, continued, retryWhile, steps: hasSteps ? steps : undefined };
}

/** Undefined for `noErrorHandler`. */
function readHandler(
  route: StepContext,
  configurations: readonly RouteNode[],
  isKamelet: boolean,
): Handler | undefined {
  const reference = route.options.text('errorHandlerRef');
  const inherited = configurations.map(({ properties }) => groupOf(properties, 'errorHandler')).findLast(Boolean);
  const given =
    route.options.group('errorHandler') ?? (inherited && route.scope.resolver.options('errorHandler', inherited));
  const kind = given?.names.find((name) => name !== 'id');
  const options = kind === undefined ? undefined : given?.group(kind);
  if (reference !== undefined || kind === 'refErrorHandler') {
    options?.take(['ref']);
    route.note('Its error handler is a Java bean. Signalbox uses the default one.');
  }
  if (kind === 'noErrorHandler' || (isKamelet && !kind)) return undefined;
  if (!options) return { policy: {} };
  options.ignore(
    'loggerRef',
    'level',
    'logName',
    'executorServiceRef',
    'rollbackLoggingLevel',
    'transactedPolicyRef',
    'transactionManagerRef',
    'transactionTemplateRef',
  );
  const isDeadLetterChannel = kind === 'deadLetterChannel';
  const deadLetters = isDeadLetterChannel
    ? route.endpoints.producer({ uri: options.required('deadLetterUri') }, 'InOnly')
    : undefined;
  const retryRef = options.text('retryWhileRef');
  // Only Java can give the condition itself.
  const retryWhile =
    retryRef === undefined
      ? expressionIn(options.value('retryWhile'))
      : { language: 'method', text: retryRef, options: {} };
  return {
    ...readReaction(route, options),
    isDeadLetterChannel,
    steps: deadLetters,
    retryWhile: retryWhile && route.languages.predicate(retryWhile),
    handlesNewException: options.boolean('deadLetterHandleNewException') ?? isDeadLetterChannel,
    onPrepareFailure: beanIn(route, options, 'onPrepareFailureRef'),
  };
}

/** Looks from the first cause outwards for a clause of that very class, and else takes the nearest superclass. */
function clauseFor(
  clauses: readonly OnException[],
  exchange: Exchange,
  failure: CamelError,
  runtime: Runtime,
): OnException | undefined {
  let best: { clause: OnException; distance: number } | undefined;
  for (const error of failure.chain)
    for (const clause of clauses)
      for (const type of clause.types) {
        const distance = runtime.distanceTo(type, error);
        if (distance >= 0 && distance < (best?.distance ?? Infinity) && (clause.onWhen?.(exchange) ?? true))
          best = { clause, distance };
      }
  return best?.clause;
}

export function markCaught(exchange: Exchange, failure: CamelError): void {
  const { properties } = exchange;
  properties
    .set(EXCEPTION_CAUGHT, new JavaException(failure))
    .set('CamelFailureEndpoint', properties.get('CamelToEndpoint') ?? null)
    .set('CamelFailureRouteId', exchange.routeId ?? null);
}

async function giveUp(
  exchange: Exchange,
  failure: CamelError,
  handler: Handler,
  clause: OnException | undefined,
  runtime: Runtime,
): Promise<void> {
  const continues = clause?.continued?.(exchange) ?? false;
  const toDeadLetters = handler.isDeadLetterChannel === true && !clause?.steps;
  const isHandled = toDeadLetters || (clause?.handled?.(exchange) ?? false);
  if (continues || isHandled) for (const name of [REDELIVERED, COUNTER, MAX_COUNTER]) exchange.headers.delete(name);
  const { node, original } = exchange;
  const steps = clause?.steps ?? (continues ? undefined : handler.steps);
  exchange.halted = undefined;
  if (steps) {
    const restores = clause?.restores ?? handler.restores;
    if (original && restores === 'message') exchange.message = original;
    else if (original && restores) exchange.body = original.body;
    await handler.onPrepareFailure?.(exchange);
    const next = await failureOf(steps, exchange);
    if (next && !(toDeadLetters && handler.handlesNewException)) throw (exchange.exhausted = next);
    if (next) runtime.log(exchange, 'WARN', 'signalbox', `The dead letter was lost: ${next.message}`);
  }
  if (continues) return;
  if (isHandled) return void (exchange.halted ??= 'handled');
  exchange.node = node;
  throw (exchange.exhausted = failure);
}

/** Camel's error handler acts at each step: it tries that step again, and then lets the exchange fail, end or go on. */
export function errorHandlerFor(
  route: StepContext,
  configurations: readonly RouteNode[],
  clauses: readonly OnException[],
  isKamelet: boolean,
): { guard?: Scope['guard']; aroundRoute: (steps: Processor) => Processor } {
  const { runtime } = route;
  const handler = readHandler(route, configurations, isKamelet);
  if (!handler) return { aroundRoute: (steps) => steps };
  const redelivers = [handler, ...clauses].some(({ policy, retryWhile }) => retryWhile ?? policy.maximumRedeliveries);

  const guard =
    (step: Processor): Processor =>
    (exchange) => {
      const before = redelivers ? exchange.message : undefined;
      return runCatching(step, exchange, async (first) => {
        for (let failure: CamelError | undefined = first, attempt = 1; failure; attempt++) {
          if (failure === exchange.exhausted || runtime.hasStopped) throw failure;
          markCaught(exchange, failure);
          const clause = clauseFor(clauses, exchange, failure, runtime);
          const policy = { ...NO_REDELIVERY, ...handler.policy, ...clause?.policy };
          const count = (counter: number): void => {
            exchange.headers.set(COUNTER, counter);
            exchange.headers.set(REDELIVERED, counter > 0);
            if (policy.maximumRedeliveries > 0) exchange.headers.set(MAX_COUNTER, policy.maximumRedeliveries);
          };
          count(attempt);
          await (clause?.onOccurred ?? handler.onOccurred)?.(exchange);
          const retries =
            (clause?.retryWhile ?? handler.retryWhile)?.(exchange) ??
            (policy.maximumRedeliveries < 0 || attempt <= policy.maximumRedeliveries);
          if (!retries || exchange.halted === 'rollback') {
            count(attempt - 1);
            return giveUp(exchange, failure, handler, clause, runtime);
          }
          const delay = delayBefore(attempt, policy);
          await (delay > 0 ? runtime.sleep(delay) : runtime.breathe());
          if (before) exchange.message = before;
          count(attempt);
          await (clause?.onRedelivery ?? handler.onRedelivery)?.(exchange);
          failure = await failureOf(step, exchange);
        }
      });
    };
  // A handler that only lets failures pass can do so once for the route, which spares each step a call.
  const isPassive = clauses.length === 0 && !redelivers && !handler.steps && !handler.onOccurred;
  return isPassive ? { aroundRoute: guard } : { guard, aroundRoute: (steps) => steps };
}
