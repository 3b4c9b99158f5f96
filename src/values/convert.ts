import { CamelError } from './camel-error';
import { JavaObject, type Value } from './value';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Camel's conversion to String. Null stays null. */
export function toText(value: Value): string | null {
  if (value === null || typeof value === 'string') return value;
  if (value instanceof Uint8Array) return decoder.decode(value);
  return String(value);
}

/** The Java class that Camel would hold the value in. */
export function javaTypeOf(value: NonNullable<Value>): string {
  if (value instanceof JavaObject) return value.javaType;
  return value instanceof Uint8Array ? 'byte[]' : 'java.lang.String';
}

/** Camel's `resultType`: a conversion to the named Java type, or undefined for a type that cannot be made here. */
export function converterTo(javaType: string): ((value: Value) => Value) | undefined {
  void CamelError;
  return javaType === 'String' ? toText : undefined;
}

/** Whether Camel takes the value as true where it needs a predicate. */
export function isTruthy(value: Value): boolean {
  return value !== null && value !== false;
}
