import { CamelError } from '../../values/camel-error';
import { isValueList, isValueMap } from '../../values/convert';
import { jsonNodeOf, jsonText, parseJson } from '../../values/json-text';
import type { Value } from '../../values/value';
import { unsupported } from '../findings';
import type { DataFormatReader } from './data-format';

const MISMATCH = 'com.fasterxml.jackson.databind.exc.MismatchedInputException';

function shaped(value: Value, wantsList: boolean, wantsMap: boolean): Value {
  if (wantsList && value !== null && !isValueList(value)) throw new CamelError(MISMATCH, 'The JSON is not an array.');
  if (wantsMap && value !== null && !isValueMap(value)) throw new CamelError(MISMATCH, 'The JSON is not an object.');
  return value;
}

export const json: DataFormatReader = (options, note) => {
  const indent = options.boolean('prettyPrint') ? '' : undefined;
  const type = options.text('unmarshalType') ?? '';
  const isCollection = options.boolean('useList') ?? options.text('collectionType') !== undefined;
  const wantsList = isCollection || /^java\.util\.\w*List$/.test(type);
  const wantsMap = !wantsList && /^java\.util\.\w*Map$/.test(type);
  const library = options.text('library') ?? 'Jackson';
  const features = options.text('enableFeatures');
  if (features !== undefined && features !== 'USE_BIG_DECIMAL_FOR_FLOATS')
    throw unsupported(`JSON with the features ${features}`);
  options.ignore('objectMapper', 'useDefaultObjectMapper', 'autoDiscoverObjectMapper');
  if (library.toLowerCase() !== 'jackson')
    note(`Signalbox reads and writes JSON as Jackson does, and not as ${library}.`);
  const wantsTree = type === 'com.fasterxml.jackson.databind.JsonNode' && !wantsList;
  if (!wantsTree && !/^(java\.util\.|$)/.test(type))
    note("The JSON becomes maps and lists here, and not the project's class. Read a field as ${body[name]}.");
  return {
    marshal: (body) => jsonText(body, indent),
    unmarshal(text) {
      const value = shaped(parseJson(text, features !== undefined), wantsList, wantsMap);
      return wantsTree ? jsonNodeOf(value) : value;
    },
    contentType: options.boolean('contentTypeHeader') === false ? undefined : 'application/json',
  };
};
