import { expect, it } from 'vitest';
import { converterTo, javaTypeOf, toText } from './convert';

// Conversions are checked against real Camel through Simple. These are the cases that Simple cannot reach.

it.each([
  [2147483647, 'java.lang.Integer', '2147483647'],
  [2147483648, 'java.lang.Long', '2147483648'],
  [-2147483649, 'java.lang.Long', '-2147483649'],
  [0.0001, 'java.lang.Double', '1.0E-4'],
])('the JavaScript number %d is a %s', (value, javaType, text) => {
  expect([javaTypeOf(value), toText(value)]).toEqual([javaType, text]);
});

it('has no converter to a class of the project', () => {
  expect(converterTo('com.example.Order')).toBeUndefined();
});
