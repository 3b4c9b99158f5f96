import { ExpressionError, type Expression } from '../../expression';
import { unsupported } from '../spans';
import type { Call, Functions } from './call';

function environmentVariable(call: Call): Expression {
  const name = call.word(call.inside).toUpperCase();
  const value =
    call.environment.environmentVariable(name) ?? call.environment.environmentVariable(name.replaceAll('-', '_'));
  return () => value ?? null;
}

/** Each letter stands for a random one of its `DIGITS`. */
const ID_SHAPES = new Map([
  ['default', 'XXXXXXXXXXXXXXX-XXXXXXXXXXXXXXXX'],
  ['random', 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'],
]);
const DIGITS: Readonly<Record<string, string>> = { X: '0123456789ABCDEF', x: '0123456789abcdef', y: '89ab' };

function uuid(call: Call): Expression {
  const shape = ID_SHAPES.get(call.word(call.inside) || 'default');
  if (!shape) throw unsupported(`uuid(${call.inside.text})`, call.name.offset);
  const draw = (digits = ''): string => digits.charAt(Math.floor(call.environment.random() * digits.length));
  return () => shape.replace(/[Xxy]/g, (place) => draw(DIGITS[place]));
}

export const environmentFunctions: Functions = {
  'env:': environmentVariable,
  'sysenv:': environmentVariable,
  uuid,
  'uuid()': uuid,
  'properties:'(call) {
    const [, key = '', fallback] = /^([^:]*)(?::(.*))?$/s.exec(call.word(call.inside)) ?? [];
    const value = call.environment.property(key) ?? fallback;
    const message = `The property ${key} has no value. Add it to application.properties.`;
    if (value === undefined) throw new ExpressionError('invalid', message, call.name.offset, key);
    return () => value;
  },
  'propertiesExist:'(call) {
    const [, negated, key = ''] = /^(!)?([^:]*)/.exec(call.word(call.inside)) ?? [];
    const answer = (call.environment.property(key) === undefined) === (negated !== undefined);
    return () => answer;
  },
};
