const values = [
  ...[
    null,
    true,
    false,
    0,
    7,
    -3,
    '',
    ' ',
    '7',
    '07',
    '7.5',
    '-3',
    'true',
    'Ada',
    'ada',
    'a,7',
    '99999999999999999999',
  ],
  ...[{ Long: '7' }, { Long: '5000000000' }, { Double: '7.0' }, { Double: '7.5' }, { Date: '7' }, { bytes: '7' }],
  ...[[], ['Ada', 7], { k: 'v' }],
];
const operators = ['==', '!=', '=~', '>', '>=', '<', '<=', 'contains', '~~', 'in', 'startsWith', 'endsWith'];
const types = [
  'String',
  'Integer',
  'int',
  'Long',
  'long',
  'Double',
  'double',
  'Boolean',
  'boolean',
  'byte[]',
  'java.util.Date',
];
const ofBody = [
  ...['uppercase', 'capitalize', 'trim', 'normalizeWhitespace', 'quote', 'unquote', 'length', 'size', 'isEmpty'],
  ...['isAlpha', 'isNumeric', 'not', 'abs', 'floor', 'ceil', 'join', 'split', 'reverse'],
];
const expressions = [
  ...ofBody.map((name) => `\${${name}()}`),
  ...types.flatMap((type) => [`\${bodyAs(${type})}`, `\${headerAs(it,${type})}`, `\${convertTo(${type})}`]),
  ...['${body}++', "${body} ?: 'none'", '${sum(${body})}', '${body.length()}', '${body.size()}', '${body.class.name}'],
  '${date:header.it:yyyy}',
];

/** As listed in docs/simple.md: here, Camel's answer rests on a hash code, an array's address or the class Byte. */
function isKnownDifference(left, operator, right) {
  if (/^[<>]/.test(operator)) return (Array.isArray(left) && Array.isArray(right)) || Boolean(left?.k && right?.k);
  return (
    Boolean(right?.bytes) && (operator === 'in' ? typeof left === 'boolean' : operator === '~~' && Array.isArray(left))
  );
}

/** Every operator on every pair of values, and every function of one value on each. Too many to keep in the table. */
export const combinations = values.flatMap((body) => [
  ...expressions.map((expression) => ({ expression, body, headers: { it: body } })),
  ...['${body}', "${body} range '1..7'"].map((predicate) => ({ predicate, body })),
  ...values.flatMap((it) =>
    operators
      .filter((operator) => !isKnownDifference(body, operator, it))
      .map((operator) => ({ predicate: `\${body} ${operator} \${header.it}`, body, headers: { it } })),
  ),
]);
