import { slipOf } from '../../model/names';
import { SUPERCLASSES } from '../../values/exception-types';
import { error, type Mistake } from './judging';

const NAMES_A_CLASS = /^(exception|exceptionType|type|resultType|aggregationStrategy)$/;
const PLAIN = ['String', 'Integer', 'Long', 'Double', 'Boolean', 'Object'];
const STRATEGIES = ['UseLatest', 'UseOriginal', 'String', 'GroupedBody', 'GroupedExchange', 'GroupedMessage'];

/** Few enough that a name one slip away from one of them is no class of its own. */
const KNOWN = [
  ...SUPERCLASSES.keys(),
  'java.lang.Throwable',
  ...PLAIN,
  ...PLAIN.map((name) => `java.lang.${name}`),
  ...['int', 'long', 'double', 'boolean', 'java.math.BigDecimal', 'java.math.BigInteger'],
  ...STRATEGIES.map((name) => `#class:org.apache.camel.processor.aggregate.${name}AggregationStrategy`),
];

/** Which classes there are only a JVM knows, but a slip in the name of a common one shows. */
export function classMistakes(setting: string, written: string): Mistake[] {
  if (!NAMES_A_CLASS.test(setting)) return [];
  const name = written.trim();
  if (name === '') return [error(`"${setting}" is empty. Give it the name of a class.`)];
  if (setting.startsWith('exception') && /^[a-z]\w*$/.test(name))
    return [error(`"${name}" is not the name of a class.`)];
  const meant = name.length > 4 ? slipOf(name, KNOWN) : undefined;
  if (meant === undefined) return [];
  return [
    error(`There is no class "${name}". Did you mean "${meant}"?`, {
      label: 'Correct the name',
      respelling: { written: name, current: meant },
    }),
  ];
}
