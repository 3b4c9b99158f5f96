import { beanKey } from '../stand-ins/stand-ins';
import type { Pattern } from './pattern';

// The steps that run the project's own code, and here its stand-in.

export const bean: Pattern = ({ options, languages }) => {
  const [reference, type] = [options.text('ref'), options.text('beanType')];
  options.take(['scope', 'cache']);
  return languages.standIns.step(
    beanKey(reference ?? type ?? options.required('ref'), options.text('method')),
    'Signalbox cannot run a Java bean.',
  );
};

export const process: Pattern = ({ options, languages }) =>
  languages.standIns.step(beanKey(options.required('ref')), 'Signalbox cannot run a Java processor.');

export const script: Pattern = (step) => {
  const run = step.expression();
  return (exchange) => void run(exchange);
};
