import type { SourceRange } from '../../model/source';
import type { Settings } from './settings';

/** A literal in the source, which an edit can replace. */
export interface Literal extends SourceRange {
  readonly type: 'text' | 'number' | 'boolean' | 'name';
}

export interface Call {
  readonly name: string;
  readonly args: readonly JavaValue[];
  /** From the method's name to its closing bracket. */
  readonly range: SourceRange;
  readonly source: string;
}

/** An object of the DSL, which takes the next call of a chain. */
export interface Receiver {
  readonly type: 'receiver';
  call(call: Call): JavaValue;
  /** What it has built, if it can be passed as an argument. */
  readonly built?: Settings;
}

export interface Scalar {
  /** A `name` is a constant that is not in the file, such as that of an enum. */
  readonly type: Literal['type'] | 'class';
  readonly text: string;
  readonly literal?: Literal;
  /** The source of each part that a placeholder stands for. */
  readonly unknown?: readonly string[];
  /** For a name, as written; for a number, its Java type. */
  readonly detail?: string;
}

export interface Opaque {
  readonly type: 'opaque';
  readonly source: string;
  /** For `new X(…)`. */
  readonly instance?: { readonly className: string; readonly args: JavaValue[] };
  /** A parameter that may be a `RouteBuilder`. */
  readonly mayBuild?: true;
}

/** What can be known of a Java expression without running it. */
export type JavaValue = Scalar | Opaque | Receiver;

export const isScalar = (value: JavaValue | undefined): value is Scalar => value !== undefined && 'text' in value;

/** The value as text, with a placeholder for what is unknown. */
export function asText(value: JavaValue | undefined): Scalar {
  if (isScalar(value) && value.type !== 'name') return value;
  const source = value?.type === 'opaque' ? value.source : isScalar(value) ? (value.detail ?? value.text) : 'value';
  const name = source
    .replace(/^this\./, '')
    .replace(/[^\w.]+/g, '_')
    .replace(/^_|_$/g, '')
    .slice(0, 40);
  return { type: 'text', text: `{{${name}}}`, unknown: [source] };
}

export function joined(parts: readonly (JavaValue | string)[]): Scalar {
  const texts = parts.map((part): Scalar => (typeof part === 'string' ? { type: 'text', text: part } : asText(part)));
  return {
    type: 'text',
    text: texts.map(({ text }) => text).join(''),
    unknown: texts.flatMap(({ unknown }) => unknown ?? []),
  };
}

/** `String.format`. A conversion with flags or a width is unknown. */
export function formatted([pattern, ...values]: readonly JavaValue[]): Scalar {
  const format = asText(pattern);
  let next = 0;
  const parts = format.text.split(/(%(?:\d+\$)?[-#+ 0,(\d.]*[a-zA-Z%])/).map((part, at): JavaValue | string => {
    if (at % 2 === 0) return part;
    if (part === '%%' || part === '%n') return part === '%%' ? '%' : '\n';
    const [, position, conversion = ''] = /^%(?:(\d+)\$)?(.*)/.exec(part) ?? [];
    const value = values[position ? Number(position) - 1 : next++];
    return value && /^[sdb]$/.test(conversion) ? value : { type: 'opaque', source: `format(${part})` };
  });
  return joined([{ ...format, text: '' }, ...parts]);
}
