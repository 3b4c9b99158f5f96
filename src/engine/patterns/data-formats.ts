import { bytesOf, decodeBase64 } from '../../expressions/simple/functions/encodings';
import { isValueList, isValueMap, toText } from '../../values/convert';
import { toBase64 } from '../../values/json';
import type { Value } from '../../values/value';
import { own } from '../../model/node';
import { jsonText, parseJson } from '../bodies/json';
import { CompileError, invalid, unsupported } from '../findings';
import { library } from '../compiling/libraries';
import type { Options } from '../reading/options';
import type { Pattern } from './pattern';

interface DataFormat {
  readonly marshal: (body: Value) => string;
  readonly unmarshal: (text: string) => Value;
  readonly contentType?: string;
}

const formats: Readonly<Record<string, (options: Options, note: (text: string) => void) => DataFormat>> = {
  json(options, note) {
    const indent = options.boolean('prettyPrint') ? '' : undefined;
    options.ignore(
      'library',
      'objectMapper',
      'useDefaultObjectMapper',
      'autoDiscoverObjectMapper',
      'useList',
      'collectionType',
    );
    if (!/^(java\.util\.|$)/.test(options.text('unmarshalType') ?? ''))
      note("The JSON becomes maps and lists here, and not the project's class. Read a field as ${body[name]}.");
    return {
      marshal: (body) => jsonText(body, indent),
      unmarshal: parseJson,
      contentType: options.boolean('contentTypeHeader') === false ? undefined : 'application/json',
    };
  },

  base64(options) {
    const [lineLength = 76, separator = '\r\n', isUrlSafe] = [
      options.integer('lineLength'),
      options.text('lineSeparator'),
      options.boolean('urlSafe'),
    ];
    const lines = new RegExp(`.{1,${String(Math.max(lineLength - (lineLength % 4), 4))}}`, 'g');
    return {
      marshal(body) {
        const standard = toBase64(bytesOf(body));
        const text = isUrlSafe ? standard.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '') : standard;
        return lineLength < 4 ? text : text.replace(lines, (line) => line + separator);
      },
      unmarshal: (text) => decodeBase64(text.replaceAll('-', '+').replaceAll('_', '/')),
    };
  },

  csv(options) {
    const delimiter = options.text('delimiter')?.replace('\\t', '\t') ?? ',';
    if (delimiter.length !== 1) throw invalid('The delimiter must be one character.');
    const dsv = library('csv').dsvFormat(delimiter);
    const names = options.texts('header').flatMap((list) => list.split(','));
    const usesMaps = ['useMaps', 'useOrderedMaps'].filter((name) => options.boolean(name)).length > 0;
    const skipsFirst = options.boolean('skipHeaderRecord');
    options.ignore('lazyLoad');
    const cellsOf = (row: Value): string[] =>
      (isValueMap(row)
        ? names.length > 0
          ? names.map((name) => row.get(name) ?? null)
          : [...row.values()]
        : isValueList(row)
          ? row
          : [row]
      ).map((cell) => toText(cell) ?? '');
    return {
      marshal: (body) =>
        [...(names.length > 0 && !skipsFirst ? [names] : []), ...(isValueList(body) ? body : [body]).map(cellsOf)]
          .map((cells) => `${dsv.formatRows([cells])}\r\n`)
          .join(''),
      unmarshal(text) {
        const rows = dsv.parseRows(text).filter((cells) => cells.join() !== '');
        const first = skipsFirst === true || (usesMaps && names.length === 0) ? rows.shift() : undefined;
        const keys = names.length > 0 ? names : (first ?? []);
        return usesMaps ? rows.map((cells) => new Map(keys.map((key, at) => [key, cells[at] ?? null]))) : rows;
      },
    };
  },
};

const transforming =
  (direction: 'marshal' | 'unmarshal'): Pattern =>
  (step) => {
    const allowsNull = step.options.boolean('allowNullBody');
    const name = step.options.names.find(
      (candidate) => !/^(id|description|note|disabled|allowNullBody)$/.test(candidate),
    );
    const options = name === undefined ? undefined : step.options.group(name);
    if (name === undefined || !options) throw invalid(`${direction} needs a data format.`);
    try {
      const format = own(formats, name)?.(options, step.note);
      if (!format) throw unsupported(`the data format ${name}`);
      options.rejectUnread();
      return (exchange) => {
        if (exchange.body === null && allowsNull) return undefined;
        exchange.body =
          direction === 'marshal'
            ? bytesOf(format.marshal(exchange.body))
            : format.unmarshal(toText(exchange.body) ?? '');
        return void (
          direction === 'marshal' &&
          format.contentType &&
          exchange.headers.set('Content-Type', format.contentType)
        );
      };
    } catch (error) {
      if (!(error instanceof CompileError) || error.kind === 'invalid') throw error;
      options.take(options.names);
      return step.languages.standIns.step(`${direction}:${options.text('ref') ?? name}`, error.message);
    }
  };

export const marshal = transforming('marshal');
export const unmarshal = transforming('unmarshal');
