import type { ExchangeView, Expression } from '../../expressions/expression';
import { CamelError } from '../../values/camel-error';
import { converterTo, isValueList, isValueMap, toText } from '../../values/convert';
import { JsonNode } from '../../values/json-node';
import { jsonNodeOf, jsonText, parseJson } from '../../values/json-text';
import type { Value } from '../../values/value';
import { library } from '../compiling/libraries';
import { invalid } from '../findings';
import { asCamelError } from '../running/processor';
import type { Language, LanguageContext } from './language';

const QUERY_FAILED = 'net.thisptr.jackson.jq.exception.JsonQueryException';

/** Camel's own functions. They read from `$camel`, so that no text of a message becomes part of the program. */
const PRELUDE = ['header', 'property', 'variable']
  .map(
    (name) =>
      `def ${name}($n; $d): $camel.${name}[$n${name === 'header' ? '|ascii_downcase' : ''}] // $d; def ${name}($n): ${name}($n; null); `,
  )
  .join('')
  .concat('def body: $camel.body; ');

function surroundingsOf({ headers, properties, variables, body }: ExchangeView, program: string): string {
  const texts = (name: string, entries: Iterable<readonly [string, Value]>): Record<string, string | null> =>
    Object.fromEntries(program.includes(name) ? [...entries].map(([key, value]) => [key, toText(value)]) : []);
  return JSON.stringify({
    header: texts(
      'header',
      [...headers].map(([name, value]) => [name.toLowerCase(), value] as const),
    ),
    property: texts('property', properties),
    variable: texts('variable', variables),
    body: /\bbody\b/.test(program) ? toText(body) : null,
  });
}

function documentIn(input: Value): string {
  if (isValueMap(input) || input instanceof JsonNode) return jsonText(input);
  if (typeof input !== 'string' && !(input instanceof Uint8Array))
    throw new CamelError(
      'org.apache.camel.InvalidPayloadException',
      'There is no JSON to read: jq takes text or a map.',
    );
  const text = toText(input);
  try {
    return text.trim() === '' ? 'null' : jsonText(parseJson(text));
  } catch (error) {
    throw asCamelError(error).inside('org.apache.camel.TypeConversionException');
  }
}

const causeIn = (stderr: string): string =>
  stderr.split('\n')[0]?.replace(/^jq: error( \(at .*?\))?: | at <top-level>.*/g, '') ?? '';

function resultsOf({ text, input, warn }: LanguageContext): (exchange: ExchangeView) => Value[] {
  const jq = library('jq');
  // The surroundings travel with the document, since the arguments of a program have little room.
  const program = `. as [$camel, $document] | ${PRELUDE}$document | (${text}\n)`;
  const { stderr: mistake } = jq.raw('', program, ['-c']);
  if (mistake.includes('syntax error')) throw invalid(`jq: ${causeIn(mistake)}.`, 'expression');
  if (mistake !== '')
    warn(`jq: ${causeIn(mistake)}. Unless it is a Java function of the project, every message fails here.`);
  return (exchange) => {
    try {
      const given = `[${surroundingsOf(exchange, text)},${documentIn(input(exchange))}]`;
      const { stdout, stderr, exitCode } = jq.raw(given, program, ['-c']);
      if (exitCode !== 0) throw new CamelError(QUERY_FAILED, `jq: ${causeIn(stderr)}`);
      return stdout
        .split('\n')
        .filter((line) => line !== '')
        .map((line) => parseJson(line));
    } catch (error) {
      throw asCamelError(error).inside('org.apache.camel.RuntimeCamelException');
    }
  };
}

function queryOf(context: LanguageContext): Expression {
  const results = resultsOf(context);
  const resultType = context.options.text('resultType') ?? '';
  const isPlain = /^java\.util\./.test(resultType);
  const convert = converterTo(resultType);
  const shaped = (value: Value): Value => (isPlain ? value : (convert?.(jsonNodeOf(value)) ?? jsonNodeOf(value)));
  return (exchange) => {
    const all = results(exchange);
    if (all.length > 1) {
      const list = (resultType === '' ? all : all.filter((value) => value !== null)).map(shaped);
      return convert ? convert(list) : list;
    }
    return all[0] === undefined || all[0] === null ? null : shaped(all[0]);
  };
}

export const jq: Language = {
  convertsItself: true,
  expression: queryOf,
  predicate(context) {
    const query = queryOf(context);
    return (exchange) => {
      const result = query(exchange);
      return isValueList(result) ? result.length > 0 : result instanceof JsonNode && result.value === true;
    };
  },
};
