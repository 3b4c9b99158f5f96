import { own } from '../model/node';
import schemes from './generated/component-classes.json';

/** The scheme of the component that a class is, such as `jms` for `JmsComponent`. Its package is ignored. */
export function schemeOfClass(type: string): string | undefined {
  return own<string>(schemes, type.replace(/.*[.$:]/, ''));
}
