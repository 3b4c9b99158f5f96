import { compileSelector } from '../../../expressions/selector/index';
import { withTypes } from '../../../expressions/selector/types';
import { fieldsOf, type ReceivedMessage } from '../../../messaging/jms-message';
import type { EndpointContext } from '../component';

/** Warns, once, of a message that the selector took only because the broker read a text as a number or a Boolean. */
export function hiddenTypeWarner(
  selector: string | undefined,
  { runtime, address }: EndpointContext,
): (message: ReceivedMessage) => void {
  if (selector === undefined) return () => undefined;
  const selects = compileSelector(selector);
  let hasWarned = false;
  return (message) => {
    const { properties, propertyTypes } = message;
    const hidden = [...properties.keys()].filter((name) => !propertyTypes?.has(name) && selector.includes(name));
    if (hasWarned || hidden.length === 0) return;
    const asTexts = new Map([...(propertyTypes ?? []), ...hidden.map((name) => [name, 'String'] as const)]);
    if (selects(withTypes(fieldsOf(message), asTexts))) return;
    hasWarned = true;
    const names = hidden.map((name) => `"${name}"`).join(' and ');
    const text = `The selector of ${address} took a message, but STOMP hides the type of ${names}. On Camel it matches only if the sender did not set that as text.`;
    runtime.log(undefined, 'WARN', 'jms', text);
  };
}
