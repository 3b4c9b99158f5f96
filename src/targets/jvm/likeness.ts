import { OLD_KINDS } from '../../catalog/canonical/old-spellings';
import { addressOf, endpointOf } from '../../catalog/endpoint';
import { own, textOf, type Properties, type RouteNode } from '../../model/node';
import type { JvmStep } from './protocol';

// How far a node of a file is the step that a JVM runs.

export type Likeness = 'same' | 'unknown' | 'different';

/** A Pipe's action is drawn as a `to`, and Camel makes a `kamelet` of it. */
const SAME_KINDS: Readonly<Record<string, string>> = { ...OLD_KINDS, inOut: 'to', inOnly: 'to', kamelet: 'to' };
/** A placeholder, Java that was not read, a file's content, a mask or a cut. */
const NOT_LITERAL = /\{\{|‹|^resource:|^ref:|\*\*\*|xxxxxx|…$/;

export const kindOf = ({ kind }: { kind: string }): string => own(SAME_KINDS, kind) ?? kind;

export const isHandler = ({ kind }: { kind: string }): boolean => /^(onException|onCompletion|intercept.*)$/.test(kind);

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Without options, and without what Camel adds or drops when it normalises. */
export function plainAddress(properties: Properties): string | undefined {
  const endpoint = endpointOf({ properties });
  return endpoint && decoded(addressOf(endpoint)).trim().replace(/:\/+/, ':').replace(':queue:', ':');
}

export function addressesOf({ uri, endpoint }: JvmStep): string[] {
  return [uri, endpoint].flatMap((one) => (one === undefined ? [] : (plainAddress({ uri: one }) ?? [])));
}

function ofTexts(written: string | undefined, running: string | undefined): Likeness {
  if (written === undefined || running === undefined) return 'unknown';
  const squeezed = (text: string): string => text.replace(/\s+/g, '');
  if (squeezed(written) === squeezed(running)) return 'same';
  return NOT_LITERAL.test(written) || NOT_LITERAL.test(running) ? 'unknown' : 'different';
}

export function likenessOfAddresses(written: string | undefined, running: readonly string[]): Likeness {
  if (written === undefined || running.length === 0) return 'unknown';
  if (running.includes(written)) return 'same';
  return [written, ...running].some((address) => NOT_LITERAL.test(address)) ? 'unknown' : 'different';
}

function ofExpressions({ expression, properties, kind }: RouteNode, { language, text }: JvmStep): Likeness {
  if (kind === 'log') return ofTexts(textOf(properties, 'message'), text);
  // Java's builders are read as Simple, and Camel keeps them as objects.
  return expression && expression.language === language ? ofTexts(expression.text, text) : 'unknown';
}

/** Of a node and a step of one kind. */
export function likenessOf(node: RouteNode, step: JvmStep): Likeness {
  const all = [
    likenessOfAddresses(plainAddress(node.properties), addressesOf(step)),
    ofTexts(textOf(node.properties, 'name'), step.name),
    ofExpressions(node, step),
  ];
  if (all.includes('different')) return node.opaque ? 'unknown' : 'different';
  return all.includes('same') ? 'same' : 'unknown';
}
