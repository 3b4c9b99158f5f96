import { partialBeside } from '../../model/locations';
import { CamelError } from '../../values/camel-error';
import { isValueList, isValueMap, toText } from '../../values/convert';
import { JavaException } from '../../values/java-exception';
import type { Value } from '../../values/value';
import { library } from '../compiling/libraries';
import { invalid } from '../findings';
import type { Exchange } from '../running/exchange';
import type { Component } from './component';
import { resourceOf } from './resources';

const TEMPLATE = 'MustacheTemplate';
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** As Mustache for Java escapes. */
const escape = (value: unknown): string =>
  String(value).replace(
    /[\0-\r&<>"'=`]/g,
    (character) => ESCAPES[character] ?? `&#${String(character.charCodeAt(0))};`,
  );

/** An object that has nothing but the entries, so that a template reaches no code. `keyOf` says how names match. */
function objectOf(
  entries: Iterable<readonly [string, Value]>,
  text: string,
  keyOf = (name: string): string => name,
): object {
  const values = new Map([...entries].map(([name, value]) => [keyOf(name), value]));
  return new Proxy(Object.create(null) as object, {
    has: (_, name) => typeof name === 'string' && values.has(keyOf(name)),
    get(_, name) {
      if (name === Symbol.toPrimitive) return () => text;
      return typeof name === 'string' ? viewOf(values.get(keyOf(name)) ?? null) : undefined;
    },
  });
}

function viewOf(value: Value): unknown {
  if (value === null || typeof value === 'boolean') return value;
  if (isValueMap(value)) return objectOf(value, toText(value));
  if (isValueList(value))
    return Object.assign(value.map(viewOf), { toString: () => toText(value), size: value.length });
  // As text, a zero opens a section, as it does in Java.
  return toText(value);
}

function contextOf({ body, headers, variables, exception }: Exchange): object {
  const ofHeaders = objectOf(headers, toText(new Map(headers)), (name) => name.toLowerCase());
  const ofVariables = viewOf(new Map(variables));
  return Object.assign(Object.create(null) as object, {
    body: viewOf(body),
    header: ofHeaders,
    headers: ofHeaders,
    variable: ofVariables,
    variables: ofVariables,
    exception: exception && objectOf([['message', exception.message]], toText(new JavaException(exception))),
  });
}

export const mustache: Component = {
  yieldsToStandIn: true,
  producer(context) {
    const { path, options, runtime } = context;
    const takesHeader = options.boolean('allowTemplateFromHeader');
    const isMissing = runtime.host.resources?.has(path) !== true;
    const template = takesHeader && isMissing ? undefined : resourceOf(context);
    const writer = new (library('mustache').Writer)();
    const tags: [string, string] = [options.text('startDelimiter') ?? '{{', options.text('endDelimiter') ?? '}}'];
    const partial = (name: string): string | undefined => runtime.host.resources?.get(partialBeside(path, name));
    options.ignore('encoding');
    try {
      writer.parse(template ?? '', tags);
    } catch (error) {
      throw invalid(`${path} is not a Mustache template: ${(error as Error).message}.`);
    }
    return (exchange) => {
      const text = (takesHeader ? toText(exchange.headers.get(TEMPLATE)) : null) ?? template;
      if (text === undefined)
        throw new CamelError(
          'java.io.FileNotFoundException',
          `There is no template ${path}, and no header ${TEMPLATE}.`,
        );
      if (takesHeader) exchange.headers.delete(TEMPLATE);
      // Templates that come with messages must not pile up.
      if (text !== template) writer.clearCache();
      exchange.body = writer.render(text, contextOf(exchange), partial, { tags, escape });
      return undefined;
    };
  },
};
