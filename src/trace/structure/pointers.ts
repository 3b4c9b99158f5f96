import type { Part, Structure } from './part';

// The expression that reads one part of a message, in each language that can.

/** What holds the part. */
export type Holder = 'body' | { readonly scope: 'headers' | 'properties' | 'variables'; readonly name: string };

export interface Pointer {
  readonly holder: Holder;
  readonly format: Structure['format'] | undefined;
  /** From the root of the holder's structure to the part. Empty for the value as a whole. */
  readonly path: readonly Part[];
}

const SCOPE_WORDS = { headers: 'header', properties: 'exchangeProperty', variables: 'variable' } as const;
const WORD = /^[A-Za-z_]\w*$/;
/** Simple has no way to escape these inside a function. */
const BEYOND_SIMPLE = /[[\]{}()'"\\,:?$]|^\s|\s$|^$/;

/** Each part of the path with whether it is an item of a list. */
const stepsOf = (path: readonly Part[]): { name: string; isItem: boolean }[] =>
  path.slice(1).map(({ name }, at) => ({ name, isItem: path[at]?.kind === 'list' }));

function jsonPathOf(path: readonly Part[]): string {
  const steps = stepsOf(path).map(({ name, isItem }) => {
    if (isItem) return `[${name}]`;
    return WORD.test(name) ? `.${name}` : `['${name.replace(/['\\]/g, '\\$&')}']`;
  });
  return `$${steps.join('')}`;
}

function jqOf(path: readonly Part[]): string {
  const steps = stepsOf(path).map(({ name, isItem }) => {
    if (isItem) return `[${name}]`;
    return WORD.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
  });
  return steps.join('').replace(/^(?!\.)/, '.');
}

/** By its local name where it has a namespace, since the step may declare none. */
function xpathStepOf({ name, position, hasNamespace }: Part): string {
  const local = name.replace(/^.*:|^@/, '');
  const test = hasNamespace ? `${name.startsWith('@') ? '@' : ''}*[local-name()='${local}']` : name;
  return position === undefined ? test : `${test}[${String(position)}]`;
}

function xpathOf(path: readonly Part[]): string {
  const steps = path.slice(1).map(xpathStepOf);
  const last = path.at(-1);
  const isText = last?.kind === 'value' && !/^@|\(\)$/.test(last.name);
  return `/${[...steps, ...(isText ? ['text()'] : [])].join('/')}`;
}

function simpleOf({ holder, format, path }: Pointer): string | undefined {
  const steps = stepsOf(path);
  if (holder !== 'body' && BEYOND_SIMPLE.test(holder.name)) return undefined;
  const start = holder === 'body' ? 'body' : `${SCOPE_WORDS[holder.scope]}.${holder.name}`;
  if (steps.length === 0) return `\${${start}}`;
  if (steps.some(({ name }) => BEYOND_SIMPLE.test(name) && format !== 'xml')) return undefined;
  if (format === 'collection') return `\${${start}${steps.map(({ name }) => `[${name}]`).join('')}}`;
  if (format === 'object')
    return `\${${start}${steps.map(({ name, isItem }) => (isItem ? `[${name}]` : `.${name}`)).join('')}}`;
  if (holder !== 'body') return undefined;
  return format === 'xml' ? `\${xpath(${xpathOf(path)})}` : `\${jsonpath(${jsonPathOf(path)})}`;
}

/** Undefined where that language cannot read the part. */
export function expressionFor(pointer: Pointer, language: string): string | undefined {
  const { holder, format, path } = pointer;
  if (language === 'simple' || language === 'csimple') return simpleOf(pointer);
  if (holder !== 'body') return language === SCOPE_WORDS[holder.scope] && path.length <= 1 ? holder.name : undefined;
  if (language === 'xpath' || language === 'xquery') return format === 'xml' ? xpathOf(path) : undefined;
  if (language === 'jsonpath') return format === 'json' || format === 'collection' ? jsonPathOf(path) : undefined;
  return language === 'jq' && format === 'json' ? jqOf(path) : undefined;
}
