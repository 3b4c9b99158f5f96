// How a selector's values compare and add up: as ActiveMQ has it for STOMP clients, whose properties are all text.

/** A `bigint` is a whole number and a `number` a Double. Null is SQL's unknown. */
export type SelectorValue = string | bigint | number | boolean | null;
export type Known = NonNullable<SelectorValue>;

/** The selector cannot be evaluated for this message, which therefore does not match. */
export class NotANumber extends Error {}

const order = <T extends Known>(a: T, b: T): number => (a < b ? -1 : Number(a > b));

function like(text: string, other: Known): Known | undefined {
  if (typeof other === 'boolean') return text.toLowerCase() === 'true';
  if (typeof other === 'bigint') return /^[-+]?\d{1,19}$/.test(text) ? BigInt(text) : undefined;
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*$/.test(text) ? Number(text) : undefined;
}

/** Undefined for values that have no order, of which every comparison is false. */
export function compare(left: Known, right: Known): number | undefined {
  if (typeof left === typeof right) return order(left, right);
  if (typeof left === 'string' || typeof right === 'string') {
    const [a, b] = [
      typeof left === 'string' ? like(left, right) : left,
      typeof right === 'string' ? like(right, left) : right,
    ];
    return a === undefined || b === undefined ? undefined : order(a, b);
  }
  return typeof left === 'boolean' || typeof right === 'boolean' ? undefined : order(Number(left), Number(right));
}

export function calculate(operator: string, left: Known, right: Known): SelectorValue {
  if (operator === '+' && typeof left === 'string')
    return left + (typeof right === 'number' && Number.isInteger(right) ? right.toFixed(1) : String(right));
  if (typeof left === 'string' || typeof left === 'boolean' || typeof right === 'string' || typeof right === 'boolean')
    throw new NotANumber();
  if (operator === '/' || operator === '%')
    return operator === '/' ? Number(left) / Number(right) : Number(left) % Number(right);
  if (typeof left === 'bigint' && typeof right === 'bigint')
    return BigInt.asIntN(64, operator === '+' ? left + right : operator === '-' ? left - right : left * right);
  const [a, b] = [Number(left), Number(right)];
  return operator === '+' ? a + b : operator === '-' ? a - b : a * b;
}

/** LIKE, without a regular expression: many `%` would make one run away. */
export function likeMatcher(pattern: string, escape: string | undefined): (text: string) => boolean {
  const [ONE, ANY] = [1, 2];
  const parts: (string | number)[] = [];
  for (let at = 0; at < pattern.length; at++) {
    const [character, next] = [pattern.charAt(at), pattern.charAt(at + 1)];
    if (character === escape && next !== '' && `_%${escape}`.includes(next)) parts.push(pattern.charAt(++at));
    else parts.push(character === '%' ? ANY : character === '_' ? ONE : character);
  }
  return (text) => {
    let [part, at, lastAny, resumeAt] = [0, 0, -1, 0];
    while (at < text.length) {
      if (parts[part] === ANY) [lastAny, resumeAt] = [part++, at];
      else if (parts[part] === ONE || parts[part] === text[at]) [part, at] = [part + 1, at + 1];
      else if (lastAny < 0) return false;
      else [part, at] = [lastAny + 1, ++resumeAt];
    }
    return parts.slice(part).every((rest) => rest === ANY);
  };
}
