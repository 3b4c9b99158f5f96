import { exec, paths, type JsonValue } from 'jsonpath-rfc9535';
import { CamelError } from '../values/camel-error';
import { isValueList, isValueMap, toText } from '../values/convert';
import { fromJson, toJson } from '../values/json';
import type { Value } from '../values/value';
import { ExpressionError } from './expression';

/** Jayway, which Camel uses, writes a few things otherwise than the standard. */
function standard(path: string): string {
  const rooted = path.startsWith('$') ? path : `$.${path}`;
  return rooted
    .replace(/\.\[/g, (dot, at: number) => (rooted[at - 1] === '.' ? dot : '['))
    .replace(/(?<=[^.])\.([\w]+-[\w-]*)(?![^[]*\])/g, "['$1']");
}

function jsonIn(input: Value): JsonValue {
  try {
    return (isValueMap(input) || isValueList(input) ? toJson(input) : JSON.parse(toText(input) ?? '')) as JsonValue;
  } catch (error) {
    throw new CamelError(
      'org.apache.camel.ExpressionEvaluationException',
      `The input is not JSON: ${(error as Error).message}`,
    );
  }
}

/** Gives a list unless the path can name only one value, and then undefined if that is missing. Throws `ExpressionError`. */
export function compileJsonPath(source: string): (input: Value) => Value | undefined {
  const counts = /\.(length|size)\(\)$/.test(source);
  const path = standard(source.replace(/\.(length|size)\(\)$/, ''));
  try {
    paths({}, path);
  } catch (error) {
    const isJayways = /\(\)|=~| (in|nin|subsetof|anyof|noneof|size|empty|contains) /.test(source);
    const offset = (error as { location?: { start: { offset: number } } }).location?.start.offset ?? 0;
    throw new ExpressionError(
      isJayways ? 'unsupported' : 'invalid',
      isJayways ? 'Signalbox runs standard JSONPath, without this operator or function.' : 'This is not valid.',
      offset,
    );
  }
  const isDefinite = !/\.\.|[*?:,]/.test(path.replace(/'[^']*'/g, ''));
  const filterAt = path.indexOf('[?');
  const select = (json: JsonValue, query: string): JsonValue[] => {
    const found: JsonValue[] = [];
    exec(json, query, (value) => found.push(value));
    return found;
  };
  return (input) => {
    const json = jsonIn(input);
    // Jayway tests an object itself, where the standard tests its members.
    const found =
      filterAt < 0
        ? select(json, path)
        : select(json, path.slice(0, filterAt)).flatMap((one) =>
            select(Array.isArray(one) ? one : [one], `$${path.slice(filterAt)}`),
          );
    const result = isDefinite ? found[0] : found;
    if (result === undefined) return undefined;
    return counts ? Object.keys(result ?? {}).length : fromJson(result);
  };
}
