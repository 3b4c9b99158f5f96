import { EXCHANGE_PATTERNS } from '../exchange';
import { invalid } from '../findings';
import type { Pattern } from './pattern';
import { withPattern } from '../endpoints';

export const to: Pattern = (step) => withPattern(step.options.choice('pattern', EXCHANGE_PATTERNS), step.producer());

export const filter: Pattern = (step) => {
  const steps = step.steps();
  const statusProperty = step.options.text('statusPropertyName');
  const matches = step.predicate();
  return (exchange) => {
    const matched = matches(exchange);
    if (statusProperty) exchange.properties.set(statusProperty, matched);
    return matched ? steps(exchange) : undefined;
  };
};

export const choice: Pattern = (step) => {
  if (step.node.children.some(({ kind }) => kind !== 'when' && kind !== 'otherwise')) {
    throw invalid('A choice holds only "when" and "otherwise".');
  }
  const branches = [...step.branches('when'), ...step.branches('otherwise')];
  return (exchange) => branches.find(({ matches }) => matches(exchange))?.steps(exchange);
};
