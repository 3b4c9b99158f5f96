import { slipOf } from '../../model/names';
import type { MessageSnapshot, TracedValue } from '../events';
import { structureOf } from './index';
import type { Part } from './part';
import { expressionFor, type Holder, type Pointer } from './pointers';

// All that an expression could read of a message.

const MAX_FIELDS = 600;
/** The items of a list are much alike. */
const MAX_ITEMS = 3;

function pointersInto(holder: Holder, value: TracedValue): Pointer[] {
  const structure = structureOf(value);
  if (!structure) return [{ holder, format: undefined, path: [] }];
  const paths: Part[][] = [[structure.root]];
  for (const path of paths) {
    const { kind, parts } = path.at(-1) as Part;
    const first = parts.filter(({ position = 1 }, at) => position <= MAX_ITEMS && (kind !== 'list' || at < MAX_ITEMS));
    paths.push(...first.slice(0, Math.max(MAX_FIELDS - paths.length, 0)).map((part) => [...path, part]));
  }
  return paths.map((path) => ({ holder, format: structure.format, path }));
}

function pointersIn(message: MessageSnapshot): Pointer[] {
  const ofEntries = (['headers', 'properties', 'variables'] as const).flatMap((scope) =>
    (message[scope] ?? []).flatMap(([name, value]) => pointersInto({ scope, name }, value)),
  );
  return [...pointersInto('body', message.body), ...ofEntries];
}

/** The expression for each field of the message that the language can read, the outer ones first. */
export function fieldsOf(message: MessageSnapshot, language: string): string[] {
  return [...new Set(pointersIn(message).flatMap((pointer) => expressionFor(pointer, language) ?? []))];
}

const SYNTAX = /^(body|headers?|in|exchangeProperty|variables?|jsonpath|xpath|text|local-name|\d+)$/;
const namesIn = (expression: string): string[] =>
  (expression.match(/[\p{L}\d_-]+/gu) ?? []).filter((word) => !SYNTAX.test(word));
const scopeOf = (expression: string): string =>
  /^\$\{(?:in\.)?(header|exchangeProperty|variable)/.exec(expression)?.[1] ?? 'body';

/** For an expression that found nothing: the field that it is a slip of a finger away from. */
export function likelyField(expression: string, message: MessageSnapshot, language: string): string | undefined {
  const wanted = namesIn(expression).join(' ');
  const fields = fieldsOf(message, language).filter((field) => scopeOf(field) === scopeOf(expression));
  const names = fields.map((field) => namesIn(field).join(' '));
  const meant = wanted.length > 2 ? slipOf(wanted, names) : undefined;
  return meant === undefined ? undefined : fields[names.indexOf(meant)];
}
