import type { Predicate } from '../../expressions/expression';
import { CamelError } from '../../values/camel-error';
import { toText } from '../../values/convert';
import { JavaException } from '../../values/java-exception';
import { markCaught } from '../errors/error-handler';
import { invalid } from '../findings';
import { EXCEPTION_CAUGHT, type Exchange } from '../running/exchange';
import { failureOf, NOTHING, type Processor } from '../running/processor';
import { beanKey } from '../stand-ins/stand-ins';
import { conditionIn, UNGUARDED, type Branch, type Pattern, type StepContext } from './pattern';

// The steps that throw and catch.

interface Catch extends Branch {
  readonly types?: readonly string[];
}

function readCatch(clause: StepContext): Catch {
  const matches: Predicate = conditionIn(clause, 'onWhen') ?? (() => true);
  const types = clause.options.texts('exception').map((type) => type.trim());
  const steps = clause.steps(UNGUARDED);
  if (types.length === 0 || types.includes('')) throw invalid('doCatch needs the class of an exception.');
  return { types, matches, steps };
}

export const doTry: Pattern = (step) => {
  const steps = step.steps(UNGUARDED);
  const catches: readonly Catch[] = step.clauses('doCatch', readCatch);
  const [last] = step.clauses('doFinally', (clause) => ({ matches: () => true, steps: clause.steps(UNGUARDED) }));
  if (catches.length === 0 && !last) step.warn('This doTry has no doCatch and no doFinally, so it changes nothing.');

  const recover = async (exchange: Exchange, failure: CamelError): Promise<CamelError | undefined> => {
    exchange.failure = failure;
    const clause = catches.find(
      ({ types, matches }) =>
        failure.chain.some((error) => types?.some((type) => step.runtime.distanceTo(type, error) >= 0) ?? true) &&
        matches(exchange),
    );
    exchange.failure = undefined;
    if (!clause) return failure;
    markCaught(exchange, failure);
    exchange.isInTry = true;
    exchange.isExhausted = false;
    const wasRollback = exchange.halted === 'rollback';
    if (wasRollback) exchange.halted = undefined;
    const next = await failureOf(clause.steps, exchange);
    exchange.isExhausted = false;
    if (!wasRollback) return next;
    exchange.halted = 'rollback';
    return failure.javaType.endsWith('.RollbackExchangeException') ? failure : next;
  };

  /** The failure that it began with wins over one of its own. */
  const finish = async (exchange: Exchange, failure: CamelError | undefined): Promise<CamelError | undefined> => {
    if (exchange.halted === 'stop') return failure;
    const { node } = exchange;
    exchange.isInTry = true;
    if (failure) markCaught(exchange, failure);
    const next = last && (await failureOf(last.steps, exchange));
    if (!failure) return next;
    if (next && exchange.isExhausted) step.runtime.doubt(exchange, 'A doFinally has failed after a part had failed.');
    exchange.node = node;
    exchange.properties.set(EXCEPTION_CAUGHT, new JavaException(failure));
    return failure;
  };

  const enclose =
    (tried: Processor): Processor =>
    async (exchange) => {
      exchange.isInTry = true;
      const thrown = await failureOf(tried, exchange);
      const uncaught = thrown && exchange.halted !== 'stop' ? await recover(exchange, thrown) : thrown;
      const failure = await finish(exchange, uncaught);
      exchange.isInTry = false;
      if (failure) throw failure;
    };
  step.onReentry(enclose);
  return enclose(steps);
};

export const throwException: Pattern = ({ options, languages, program }) => {
  const reference = options.text('ref');
  const type = reference === undefined ? options.required('exceptionType') : program.bean(reference)?.type;
  const message = languages.simple(options.text('message') ?? '');
  if (type === undefined)
    return languages.standIns.step(
      beanKey(reference ?? ''),
      'Signalbox cannot tell which exception this Java bean is.',
    );
  return (exchange) => {
    throw new CamelError(type, toText(message(exchange)) ?? '');
  };
};

export const validate: Pattern = (step) => {
  const isValid = step.predicate();
  return (exchange) => {
    if (isValid(exchange)) return undefined;
    throw new CamelError(
      'org.apache.camel.support.processor.PredicateValidationException',
      `The message fails the condition ${step.node.expression?.text ?? ''}.`,
    );
  };
};

export const rollback: Pattern = ({ options }) => {
  const onlyMarks = ['markRollbackOnly', 'markRollbackOnlyLast'].filter((name) => options.boolean(name)).length > 0;
  const message = options.text('message') ?? 'Intended rollback.';
  return (exchange) => {
    exchange.halted = 'rollback';
    if (!onlyMarks) throw new CamelError('org.apache.camel.RollbackExchangeException', message);
    return undefined;
  };
};

export const transacted: Pattern = (step) => {
  step.options.take(['ref']);
  step.note('Here the transaction is that of a JMS consumer with transacted=true. No other system takes part in it.');
  return NOTHING;
};
