import type { Predicate } from '../../expressions/expression';
import { CamelError } from '../../values/camel-error';
import { toText } from '../../values/convert';
import { markCaught } from '../errors/error-handler';
import { EXCEPTION_CAUGHT, type Exchange } from '../running/exchange';
import { invalid } from '../findings';
import { failureOf, NOTHING, type Processor } from '../running/processor';
import { beanKey } from '../stand-ins/stand-ins';
import { conditionIn, UNGUARDED, type Branch, type Pattern, type StepContext } from './pattern';

// The steps that throw and catch.

interface Catch extends Branch {
  readonly types?: readonly string[];
}

function readCatch(clause: StepContext): Catch {
  const matches: Predicate = conditionIn(clause, 'onWhen') ?? (() => true);
  return {
    types: clause.options.texts('exception').map((type) => type.trim()),
    matches,
    steps: clause.steps(UNGUARDED),
  };
}

export const doTry: Pattern = (step) => {
  const steps = step.steps(UNGUARDED);
  const catches: readonly Catch[] = step.clauses('doCatch', readCatch);
  const [last] = step.clauses('doFinally', (clause) => ({ matches: () => true, steps: clause.steps(UNGUARDED) }));
  if (catches.length === 0 && !last) throw invalid('doTry needs a doCatch or a doFinally.');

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
    const { halted } = exchange;
    exchange.halted = undefined;
    const next = await failureOf(clause.steps, exchange);
    if (halted === 'rollback') exchange.halted = halted;
    return next;
  };
  const enclose =
    (tried: Processor): Processor =>
    async (exchange) => {
      const thrown = await failureOf(tried, exchange);
      const failure = thrown && (await recover(exchange, thrown));
      const { node, halted } = exchange;
      if (last && halted !== 'stop') {
        if (failure) markCaught(exchange, failure);
        exchange.halted = undefined;
        await last.steps(exchange);
        exchange.halted ??= halted;
      }
      if (!failure) return;
      exchange.node = node;
      exchange.properties.set(EXCEPTION_CAUGHT, last ? (exchange.properties.get(EXCEPTION_CAUGHT) ?? null) : null);
      throw failure;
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
