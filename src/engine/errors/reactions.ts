import { expressionIn } from '../../catalog/canonical/settings';
import type { Predicate } from '../../expressions/expression';
import { groupOf, type RouteNode } from '../../model/node';
import { DEAD_LETTER_CHANNEL } from '../../trace/failures';
import { invalid } from '../findings';
import { conditionIn, type StepContext } from '../patterns/pattern';
import type { Options } from '../reading/options';
import type { Processor } from '../running/processor';
import { beanKey } from '../stand-ins/stand-ins';
import { readRedeliveryPolicy, type RedeliveryPolicy } from './redelivery';

// Reads what a route says should happen on a failure.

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
  /** It is not the route's own. */
  readonly isShared?: true;
  readonly types: readonly string[];
  readonly onWhen?: Predicate;
  readonly handled?: Predicate;
  readonly continued?: Predicate;
  /** Of a clause with no steps: shows in the trace that it has taken a failure, and does nothing else. */
  readonly mark?: Processor;
}

export interface Handler extends Reaction {
  readonly isDeadLetterChannel?: boolean;
  readonly handlesNewException?: boolean;
  readonly onPrepareFailure?: Processor;
}

function beanIn({ languages }: StepContext, options: Options, name: string): Processor | undefined {
  const reference = options.text(name);
  return reference === undefined
    ? undefined
    : languages.standIns.step(beanKey(reference), `Signalbox cannot run the Java bean of ${name}.`);
}

function restoredBy(options: Options): Reaction['restores'] {
  const isMessage = options.boolean('useOriginalMessage');
  const isBody = options.boolean('useOriginalBody');
  if (isMessage) return 'message';
  return isBody ? 'body' : undefined;
}

function readReaction(step: StepContext, options: Options): Reaction {
  const restores = restoredBy(options);
  if (options.text('redeliveryPolicyRef') !== undefined)
    step.note('The redelivery policy is a Java bean, so Signalbox does not redeliver.');
  return {
    policy: readRedeliveryPolicy(options.group('redeliveryPolicy')),
    restores,
    onRedelivery: beanIn(step, options, 'onRedeliveryRef'),
    onOccurred: beanIn(step, options, 'onExceptionOccurredRef'),
  };
}

export function readOnException(step: StepContext, steps: Processor): OnException {
  const types = step.options.texts('exception').map((type) => type.trim());
  if (types.length === 0) throw invalid('onException needs the class of an exception.');
  const saysAnything = Object.keys(step.node.properties).some(
    (name) => !/^(exception|onWhen|id|description|note|useOriginal\w+)$/.test(name),
  );
  if (!saysAnything && step.node.children.length === 0 && !step.node.opaque)
    throw invalid('This onException does nothing. Give it steps, or say that it is handled.');
  const reaction = readReaction(step, step.options);
  const hasSteps = step.node.children.length > 0;
  const [onWhen, handled, continued, retryWhile] = ['onWhen', 'handled', 'continued', 'retryWhile'].map((name) =>
    conditionIn(step, name),
  );
  // With steps of its own and no policy, it does not take the error handler's redeliveries.
  const policy = hasSteps && !step.node.properties.redeliveryPolicy ? { maximumRedeliveries: 0 } : reaction.policy;
  const work = hasSteps ? { steps } : { mark: steps };
  return { ...reaction, ...work, policy, types, onWhen, handled, continued, retryWhile };
}

function handOffTo(uri: string, { endpoints, runtime, scope }: StepContext): Processor {
  const send = endpoints.producer({ uri }, 'InOnly');
  return runtime.tracer?.deadLetter(DEAD_LETTER_CHANNEL, uri.replace(/\?.*/s, ''), scope.routeId, send) ?? send;
}

/** Undefined for `noErrorHandler`. */
export function readHandler(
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
  const deadLetters = isDeadLetterChannel ? handOffTo(options.required('deadLetterUri'), route) : undefined;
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
