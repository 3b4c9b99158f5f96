/** Where `{{placeholders}}` get their values. */
export interface PlaceholderSources {
  readonly properties: ReadonlyMap<string, string>;
  readonly environment: ReadonlyMap<string, string>;
  /** Of a route template. */
  readonly parameters?: ReadonlyMap<string, string>;
}

export class PlaceholderError extends Error {}

const MAX_DEPTH = 50;
const MAX_LENGTH = 10_000_000;

/** Camel finds `my.app-name` as `MY.APP-NAME` or `MY_APP_NAME`, and `myName` as `MY_NAME`. */
function fromEnvironment({ environment }: PlaceholderSources, key: string): string | undefined {
  const underscored = key.replace(/[.-]/g, '_');
  const spellings = [key, underscored, underscored.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')];
  return spellings.map((name) => environment.get(name.toUpperCase())).find((value) => value !== undefined);
}

/** As in Camel, the environment overrides the properties file. */
export function lookUpProperty(sources: PlaceholderSources, key: string): string | undefined {
  return sources.parameters?.get(key) ?? fromEnvironment(sources, key) ?? sources.properties.get(key);
}

function splitDefault(text: string): [key: string, fallback?: string] {
  const colon = text.indexOf(':');
  return colon < 0 ? [text] : [text.slice(0, colon), text.slice(colon + 1)];
}

function valueOf(body: string, sources: PlaceholderSources): string | undefined {
  const [key, rest] = splitDefault(body);
  if (rest === undefined) return lookUpProperty(sources, key);
  if (key === 'env' || key === 'sys') {
    const [name, fallback] = splitDefault(rest);
    return (key === 'env' ? fromEnvironment(sources, name) : undefined) ?? fallback;
  }
  if (/^(service(\.host|\.port)?|bean|boolean|secret|configmap|aws|gcp|azure|hashicorp|base64)$/.test(key)) {
    throw new PlaceholderError(`Signalbox cannot run the placeholder function "${key}" in {{${body}}}.`);
  }
  return lookUpProperty(sources, key) ?? rest;
}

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
  const optional = body.startsWith('?');
  const value = valueOf(optional ? body.slice(1) : body, sources);
  if (value !== undefined) return value.includes('{{') ? resolve(value, sources, [...open, body]) : value;
  if (optional) return undefined;
  const remedy = /^(env|sys):/.test(body) ? 'Set it' : `Add ${body}=… to application.properties`;
  throw new PlaceholderError(`{{${body}}} has no value. ${remedy}, or give a default: {{${body}:value}}.`);
}

/** Undefined where the whole text is an `{{?optional}}` with no value. Throws `PlaceholderError`. */
export function resolvePlaceholders(text: string, sources: PlaceholderSources): string | undefined {
  return text.includes('{{') ? resolve(text, sources, []) : text;
}

/** For looking at routes, where a placeholder with no value is no reason to stop: the text then stays as it is. */
export function withKnownValues(text: string, properties: PlaceholderSources['properties']): string {
  try {
    return resolvePlaceholders(text, { properties, environment: new Map() }) ?? text;
  } catch (error) {
    if (error instanceof PlaceholderError) return text;
    throw error;
  }
}
