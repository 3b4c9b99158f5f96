import { expect, it } from 'vitest';
import { SUPERCLASSES } from '../src/values/exception-types';
import { askCamel } from './support/maven';

it('the hierarchy of exceptions is that of the real classes', () => {
  expect(Object.fromEntries(SUPERCLASSES)).toEqual(askCamel('Superclasses', { args: [...SUPERCLASSES.keys()] }));
});
