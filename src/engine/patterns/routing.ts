import { convert } from '../../values/convert';
import { incomplete } from '../findings';
import { Exchange, EXCHANGE_PATTERNS } from '../running/exchange';
import { NOTHING } from '../running/processor';
import type { Pattern } from './pattern';

// The steps that decide which others run.

export const routingPatterns: Readonly<Record<string, Pattern>> = {
  pipeline: (step) => step.steps(),
  step: (step) => step.steps(),
  stop: () => (exchange) => void (exchange.halted = 'stop'),

  setExchangePattern({ options }) {
    const pattern = options.choice('pattern', EXCHANGE_PATTERNS);
    if (pattern === undefined) throw incomplete('setExchangePattern needs a pattern.');
    return (exchange) => void (exchange.pattern = pattern);
  },

  filter(step) {
    const steps = step.steps();
    const statusProperty = step.options.text('statusPropertyName');
    const matches = step.predicate();
    return (exchange) => {
      const matched = matches(exchange);
      if (statusProperty) exchange.properties.set(statusProperty, matched);
      return matched ? steps(exchange) : undefined;
    };
  },

  choice(step) {
    const branches = [
      ...step.clauses('when', (when) => ({ steps: when.steps(), matches: when.predicate() })),
      ...step.clauses('otherwise', (otherwise) => ({ steps: otherwise.steps(), matches: () => true })),
    ];
    if (step.options.boolean('precondition'))
      return branches.find(({ matches }) => matches(new Exchange('InOnly')))?.steps ?? NOTHING;
    return (exchange) => branches.find(({ matches }) => matches(exchange))?.steps(exchange);
  },

  loop(step) {
    const { options, runtime } = step;
    const steps = step.steps();
    const copies = options.boolean('copy');
    options.ignore('breakOnShutdown');
    const goesOn = options.boolean('doWhile') ? step.predicate() : undefined;
    const times = goesOn ? undefined : step.expression();
    return async (exchange) => {
      const size = times ? Number(convert(times(exchange), 'java.lang.Integer')) : Infinity;
      if (times) exchange.properties.set('CamelLoopSize', size);
      let turn = exchange;
      for (
        let index = 0;
        index < size && !turn.halted && !(copies && turn.failure) && (goesOn?.(turn) ?? true);
        index++
      ) {
        turn = copies ? exchange.part() : exchange;
        turn.properties.set('CamelLoopIndex', index);
        if (copies) await runtime.runPart(turn, steps, exchange);
        else await steps(exchange);
        await runtime.breathe();
      }
      if (turn !== exchange) exchange.takeResultOf(turn);
    };
  },
};
