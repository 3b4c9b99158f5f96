import { codeMark } from '../../model/code-marks';
import type { SourceRange } from '../../model/source';
import type { Instance } from './instance';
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
  /** A `name` is that of a class, of an enum's constant, or of a constant that is not in the project. */
  readonly type: Literal['type'] | 'class' | 'null';
  /** That of an injected value is its placeholder, whatever the type. */
  readonly text: string;
  readonly literal?: Literal;
  /** The source of each part that a code mark stands for. */
  readonly unknown?: readonly string[];
  /** For a name, as written; for a number, its Java type. */
  readonly detail?: string;
  /** For the name of a class or an enum's constant of the project. */
  readonly members?: Instance;
  /** For an enum's constant of the project that prints as its name. */
  readonly isOwnName?: true;
  /** For one that prints otherwise. */
  readonly printed?: JavaValue;
}

export interface Opaque {
  readonly type: 'opaque';
  readonly source: string;
  /** For `new X(…)`. */
  readonly instance?: { readonly className: string; readonly args: JavaValue[] };
  /** The class that it is declared or known to have. */
  readonly className?: string;
  /** The simple names of the types that it is known to be of. */
  readonly kinds?: readonly string[];
  /** For an object of one of the project's classes. */
  readonly members?: Instance;
  /** A parameter that may be a `RouteBuilder`. */
  readonly mayBuild?: true;
}

/** What can be known of a Java expression without running it. */
export type JavaValue = Scalar | Opaque | Receiver;

export const isScalar = (value: JavaValue | undefined): value is Scalar => value !== undefined && 'text' in value;

export const opaque = (source: string): Opaque => ({ type: 'opaque', source });

export const textValue = (text: string): Scalar => ({ type: 'text', text });

/** The value as text, with a code mark for what is unknown. */
export function asText(value: JavaValue | undefined): Scalar {
  if (isScalar(value) && value.printed) return asText(value.printed);
  if (isScalar(value) && (value.type !== 'name' || value.isOwnName)) return value;
  let source = 'value';
  if (isScalar(value)) source = value.detail ?? value.text;
  else if (value?.type === 'opaque') source = value.source;
  return { type: 'text', text: codeMark(source), unknown: [source] };
}

/** Its text, where no part of that is code. It may hold placeholders. */
export function knownText(value: JavaValue | undefined): string | undefined {
  const { text, unknown = [], type } = asText(value);
  return unknown.length > 0 || type === 'null' ? undefined : text;
}

/** Its text, where that is the same wherever the code runs. */
export function fixedText(value: JavaValue | undefined): string | undefined {
  const text = knownText(value);
  return text?.includes('{{') ? undefined : text;
}

export function joined(parts: readonly (JavaValue | string)[]): Scalar {
  const texts = parts.map((part) => (typeof part === 'string' ? textValue(part) : asText(part)));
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
    return value && /^[sdb]$/.test(conversion) ? value : opaque(`format(${part})`);
  });
  return joined([{ ...format, text: '' }, ...parts]);
}

const NUMBER_TYPES: Readonly<Record<string, string>> = {
  int: 'Integer',
  Integer: 'Integer',
  short: 'Integer',
  Short: 'Integer',
  long: 'Long',
  Long: 'Long',
  double: 'Double',
  Double: 'Double',
  float: 'Double',
  Float: 'Double',
};

/** The text as a value of a Java type, such as `int`. Any type but a number's or a boolean's leaves it text. */
export function typed(value: Scalar, javaType: string): Scalar {
  const { text, unknown } = value;
  const type = javaType.replace(/^java\.lang\./, '');
  if (/^[bB]oolean$/.test(type)) return { type: 'boolean', text, unknown };
  if (!Object.hasOwn(NUMBER_TYPES, type)) return { type: 'text', text, unknown };
  return { type: 'number', text, unknown, detail: `java.lang.${NUMBER_TYPES[type] ?? ''}` };
}
