import { MASK } from '../../catalog/secrets';
import { isCutText } from '../../messaging/admin/management/artemis-messages';
import { Destination } from '../../messaging/destination';
import { whyNotSent } from '../../messaging/dialects/headers';
import type { JmsMessage } from '../../messaging/jms-message';
import { fromJson } from '../../values/json';
import type { Value } from '../../values/value';
import { propertiesOf, type SeenMessage } from './message';

// A copy is a new message, made of what was seen and sent as text. It is never the same as its original.

/** What a broker wrote on a message that died. */
const OF_DEATH = /^(dlqDeliveryFailureCause|originalExpiration|_AMQ_.*|x-(first-|last-)?death.*|x-delivery-count)$/;

function whyLeftOut(name: string, value: string): string | undefined {
  if (value.includes(MASK)) return 'its secret was masked';
  return isCutText(value) ? 'the broker showed only its start' : whyNotSent(name, value);
}

const ownPropertiesOf = (message: SeenMessage): [string, string][] =>
  [...propertiesOf(message)].filter(([name]) => !OF_DEATH.test(name));

export const copiedPropertiesOf = (message: SeenMessage): Map<string, string> =>
  new Map(ownPropertiesOf(message).filter(([name, value]) => whyLeftOut(name, value) === undefined));

function changesOfTypes(message: SeenMessage): string[] {
  const copied = copiedPropertiesOf(message);
  if (!message.types) return copied.size > 0 ? ['Its headers become text, whatever types they had.'] : [];
  const typed = message.types.filter(([name, type]) => type !== 'String' && copied.has(name));
  const names = typed.map(([name, type]) => `${name} (${type})`).join(', ');
  return names ? [`These become text, so a selector may no longer match them: ${names}.`] : [];
}

/** All in which a copy differs from the message. */
export function changesOf(message: SeenMessage): string[] {
  const leftOut = ownPropertiesOf(message).flatMap(([name, value]) => {
    const reason = whyLeftOut(name, value);
    return reason === undefined ? [] : `${name} is left out: ${reason}.`;
  });
  return [
    `It has a new id and time${message.expiration > 0 ? ', and its time to live begins again' : ''}.`,
    ...changesOfTypes(message),
    ...leftOut,
    ...(message.replyTo?.startsWith('temp-') ? ['It asks for no reply, since its reply queue was temporary.'] : []),
    ...(message.origin === undefined ? [] : ['It does not say where and why it died.']),
  ];
}

/** Throws for a body that was not seen whole. */
export function copyOf(seen: SeenMessage, properties = copiedPropertiesOf(seen)): JmsMessage {
  const { replyTo, bodyType, body, expiration, timestamp, lacks } = seen;
  if (lacks !== undefined) throw new Error(`No copy is made, because it would not have the whole body. ${lacks}`);
  return {
    body: bodyType === 'map' ? (fromJson(JSON.parse(body as string)) as Map<string, Value>) : body,
    properties,
    correlationId: seen.correlationId,
    replyTo: replyTo === undefined || replyTo.startsWith('temp-') ? undefined : Destination.parse(replyTo),
    type: seen.type,
    priority: seen.priority,
    persistent: seen.persistent,
    expiration: expiration > timestamp ? Date.now() + expiration - timestamp : 0,
  };
}
