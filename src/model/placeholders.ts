import { own } from './node';

/** Where `{{placeholders}}` get their values. */
export interface PlaceholderSources {
  readonly properties: ReadonlyMap<string, string>;
  readonly environment: ReadonlyMap<string, string>;
  /** From the command line. They come before the environment. */
  readonly overrides?: ReadonlyMap<string, string>;
  /** Of a route template. */
  readonly parameters?: ReadonlyMap<string, string>;
}

export class PlaceholderError extends Error {
  constructor(
    message: string,
    /** The key that has no value, where that is the fault. */
    readonly missing?: string,
  ) {
    super(message);
  }
}

/** One that Camel works out and Signalbox cannot, such as `{{secret:name/key}}`. A value under its whole text serves. */
export const isOutsideFunction = (key: string): boolean =>
  /^(service(\.host|\.port)?|bean|boolean|secret(-binary)?|configmap(-binary)?|aws(-\w+)?|gcp|azure|hashicorp|ibm|cyberark|base64):/.test(
    key,
  );

const MAX_DEPTH = 50;
const MAX_LENGTH = 10_000_000;

/** Camel finds `my.app-name` as `MY.APP-NAME` or `MY_APP_NAME`, and `myName` as `MY_NAME`. */
export function fromEnvironment(
  { environment }: Pick<PlaceholderSources, 'environment'>,
  key: string,
): string | undefined {
  const underscored = key.replace(/[.-]/g, '_');
  const spellings = [key, underscored, underscored.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')];
  return spellings.map((name) => environment.get(name.toUpperCase())).find((value) => value !== undefined);
}

/** As in Camel, the environment overrides the properties file. */
export function lookUpProperty(sources: PlaceholderSources, key: string): string | undefined {
  const { parameters, overrides, properties } = sources;
  return parameters?.get(key) ?? overrides?.get(key) ?? fromEnvironment(sources, key) ?? properties.get(key);
}

function splitDefault(text: string): [key: string, fallback?: string] {
  const colon = text.indexOf(':');
  return colon < 0 ? [text] : [text.slice(0, colon), text.slice(colon + 1)];
}

function valueOf(body: string, sources: PlaceholderSources): string | undefined {
  const [key, rest] = splitDefault(body);
  if (rest === undefined) return lookUpProperty(sources, key);
  const given = (name: string): string | undefined => sources.overrides?.get(name) ?? sources.properties.get(name);
  if (key === 'env' || key === 'sys') {
    const [name, fallback] = splitDefault(rest);
    const real = key === 'env' ? fromEnvironment(sources, name) : sources.overrides?.get(name);
    return real ?? given(`${key}:${name}`) ?? fallback;
  }
  return isOutsideFunction(body) ? given(body) : (lookUpProperty(sources, key) ?? rest);
}

const OPPOSITES: Readonly<Record<string, string>> = { true: 'false', false: 'true' };

function resolve(text: string, sources: PlaceholderSources, open: readonly string[]): string | undefined {
  // The text before each `{{` that is still open, outermost first.
  const pending: string[] = [];
  let current = '';
  for (const token of text.split(/(\\\{\{|\\\}\}|\{\{(?!\{)|\}\})/)) {
    if (token === '{{') {
      pending.push(current);
      current = '';
    } else if (token === '}}') {
      if (pending.length === 0)
        throw new PlaceholderError('Beside a placeholder, Camel takes every }} for the end of one. Write } } in JSON.');
      const value = expand(current, sources, open);
      if (value === undefined && text === `{{${current}}}`) return undefined;
      current = (pending.pop() ?? '') + (value ?? '');
      if (current.length > MAX_LENGTH) throw new PlaceholderError('Placeholders expand to more than 10 MB of text.');
    } else {
      current += token === '\\{{' || token === '\\}}' ? token.slice(1) : token;
    }
  }
  return [...pending, current].join('{{');
}

function expand(body: string, sources: PlaceholderSources, open: readonly string[]): string | undefined {
  if (open.includes(body) || open.length > MAX_DEPTH) {
    throw new PlaceholderError(`{{${body}}} refers to itself: ${[...open, body].join(' → ')}.`);
  }
  const [, marks = '', key = ''] = /^([?!]{0,2})(.*)/s.exec(body) ?? [];
  const written = valueOf(key, sources);
  const value = written?.includes('{{') ? resolve(written, sources, [...open, body]) : written;
  if (value !== undefined && marks.includes('!')) return own(OPPOSITES, value.toLowerCase()) ?? value;
  if (written !== undefined || marks.includes('?')) return value;
  throw new PlaceholderError(missingMessage(key), key);
}

export function missingMessage(key: string): string {
  if (isOutsideFunction(key)) return `{{${key}}} has no value, since Signalbox cannot run that placeholder function.`;
  const remedy = /^(env|sys):/.test(key) ? 'Set it' : `Add ${key}=… to application.properties`;
  return `{{${key}}} has no value. ${remedy}, or give a default: {{${key}:value}}.`;
}

/** Undefined where the whole text is an `{{?optional}}` with no value. Throws `PlaceholderError`. */
export function resolvePlaceholders(text: string, sources: PlaceholderSources): string | undefined {
  return text.includes('{{') ? resolve(text, sources, []) : text;
}

const MAX_MISSING = 100;
/** Characters for private use, which keep a placeholder from being read as one. */
const [KEPT_OPEN, KEPT_CLOSE] = ['\uf8f0', '\uf8f1'];

/** For looking at routes, where a placeholder with no value is no reason to stop: it then stays as it is. */
export function fillKnown(text: string, sources: PlaceholderSources): { text: string; missing: string[] } {
  const kept = new Map(sources.overrides && text.includes('{{') ? sources.overrides : []);
  const missing: string[] = [];
  while (missing.length < MAX_MISSING) {
    try {
      const filled = resolvePlaceholders(text, { ...sources, overrides: kept }) ?? text;
      return { text: filled.replaceAll(KEPT_OPEN, '{{').replaceAll(KEPT_CLOSE, '}}'), missing };
    } catch (error) {
      if (!(error instanceof PlaceholderError)) throw error;
      if (error.missing === undefined || kept.has(error.missing)) break;
      // A key that is built from a missing one is not known yet.
      if (!error.missing.includes(KEPT_OPEN)) missing.push(error.missing);
      kept.set(error.missing, KEPT_OPEN + error.missing + KEPT_CLOSE);
    }
  }
  return { text, missing };
}

export const withKnownValues = (text: string, sources: PlaceholderSources): string => fillKnown(text, sources).text;
