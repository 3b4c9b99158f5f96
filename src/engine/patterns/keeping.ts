import { CamelError } from '../../values/camel-error';
import { toText } from '../../values/convert';
import type { Message } from '../running/exchange';
import { runThen } from '../running/processor';
import type { Pattern } from './pattern';

// The steps that remember messages.

/** As in Camel's memory repository. */
const MAX_KEYS = 1000;

export const idempotentConsumer: Pattern = (step) => {
  const { options, runtime } = step;
  const [steps, keyOf] = [step.steps(), step.expression()];
  const [isEager = true, skips = true, forgetsFailures = true, completesEagerly] = [
    'eager',
    'skipDuplicate',
    'removeOnFailure',
    'completionEager',
  ].map((name) => options.boolean(name));
  const repository = options.text('idempotentRepository');
  if (repository === undefined) step.warn('Camel does not start without an idempotentRepository. Name a bean of one.');
  else if (!step.program.bean(repository)?.type.endsWith('MemoryIdempotentRepository'))
    step.note('Signalbox keeps the last 1,000 keys in memory, whatever the repository.');
  const seen =
    repository === undefined
      ? step.remembered(() => new Set<string>())
      : runtime.remembered(`keys ${repository.replace(/^#(bean:)?/, '')}`, () => new Set<string>());
  const add = (key: string): void =>
    void (seen.add(key).size > MAX_KEYS && seen.delete(seen.values().next().value ?? ''));
  return (exchange) => {
    const key = toText(keyOf(exchange));
    if (key === null)
      throw new CamelError(
        'org.apache.camel.processor.idempotent.NoMessageIdException',
        'The expression gave no key for this message.',
      );
    if (seen.has(key)) {
      exchange.properties.set('CamelDuplicateMessage', true);
      return skips ? undefined : steps(exchange);
    }
    if (isEager) add(key);
    const settle = (failure?: CamelError): undefined => {
      if (!failure && exchange.halted !== 'handled') add(key);
      else if (forgetsFailures) seen.delete(key);
      return undefined;
    };
    if (completesEagerly) return runThen(steps, exchange, settle);
    exchange.onCompletion(settle);
    return steps(exchange);
  };
};

export const claimCheck: Pattern = ({ options, languages }) => {
  const operation =
    options.choice('operation', ['Get', 'GetAndRemove', 'Set', 'Push', 'Pop']) ?? options.required('operation');
  const keyOf = languages.simple(options.text('key') ?? '');
  return (exchange) => {
    const kept = (exchange.claims ??= { byKey: new Map<string, Message>(), stack: [] });
    const key = toText(keyOf(exchange)) ?? '';
    if (operation === 'Set') return void kept.byKey.set(key, exchange.message);
    if (operation === 'Push') return void kept.stack.push(exchange.message);
    const claimed = operation === 'Pop' ? kept.stack.pop() : kept.byKey.get(key);
    if (operation === 'GetAndRemove') kept.byKey.delete(key);
    if (claimed) exchange.body = claimed.body;
    for (const [name, value] of claimed?.headers ?? []) exchange.headers.set(name, value);
    return undefined;
  };
};
