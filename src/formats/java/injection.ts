import { asCamelPlaceholders } from '../../model/spring-placeholders';
import { annotationOf, type Annotation } from './classes';
import { simpleNameOf } from './class-names';
import { knownText, textValue, typed, type JavaValue, type Scalar } from './values';

// The values that Spring, Camel and Quarkus put into fields and parameters. Each is a placeholder.

/** Gives an annotation's argument, or undefined where it has none of that name. */
export type ArgumentOf = (annotation: Annotation, name: string) => JavaValue | undefined;

const INJECTING = /^(Value|PropertyInject|ConfigProperty|EndpointInject|Uri)$/;
const TAKES_TEXT = /^(String|CharSequence|Object|[iI]nt(eger)?|[lL]ong|[sS]hort|[dD]ouble|[fF]loat|[bB]oolean|UR[IL])$/;

export function placeholder(key: string, fallback?: string): string {
  if (key.includes('{{')) return key;
  return fallback === undefined ? `{{${key}}}` : `{{${key}:${fallback}}}`;
}

/** Undefined for an expression in Spring's own language, which only Spring can work out. */
export function springText(text: string): string | undefined {
  const optional = /^\$\{([^:{}]+):#\{null\}\}$/.exec(text)?.[1];
  if (optional !== undefined) return `{{?${optional}}}`;
  return text.includes('#{') ? undefined : asCamelPlaceholders(text);
}

function injectedText(annotation: Annotation, argumentOf: ArgumentOf): string | undefined {
  const text = (name: string): string | undefined => knownText(argumentOf(annotation, name));
  const given = text('value') ?? text('name') ?? text('uri');
  if (given === undefined) return undefined;
  if (annotation.name === 'Value') return springText(given);
  return annotation.name.includes('Property') ? placeholder(given, text('defaultValue')) : given;
}

/** Undefined for a type that is more than its text, such as a list. */
export function valueOfType(text: string | undefined, type: string): Scalar | undefined {
  const name = simpleNameOf(type);
  const fits = TAKES_TEXT.test(name) || name.endsWith('Endpoint');
  return text !== undefined && fits ? typed(textValue(text), name) : undefined;
}

export const isInjected = (annotations: readonly Annotation[]): boolean =>
  annotationOf({ annotations }, INJECTING) !== undefined;

/** Undefined where the annotations inject nothing that can be known. */
export function injectedValue(
  annotations: readonly Annotation[],
  type: string,
  argumentOf: ArgumentOf,
): Scalar | undefined {
  const annotation = annotationOf({ annotations }, INJECTING);
  return annotation && valueOfType(injectedText(annotation, argumentOf), type);
}

/** The key before the names of a class's properties, where Spring or Quarkus fills the whole class. */
export function configurationPrefix(annotations: readonly Annotation[], argumentOf: ArgumentOf): string | undefined {
  const annotation = annotationOf({ annotations }, /^(ConfigurationProperties|ConfigProperties|ConfigMapping)$/);
  if (!annotation) return undefined;
  const prefix = knownText(argumentOf(annotation, 'prefix') ?? argumentOf(annotation, 'value') ?? textValue(''));
  return prefix && `${prefix}.`;
}
