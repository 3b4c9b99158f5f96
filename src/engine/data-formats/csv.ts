import { itemsOf } from '../../expressions/simple/items';
import { CamelError } from '../../values/camel-error';
import { isValueList, isValueMap } from '../../values/convert';
import { isBlank } from '../../values/java-text';
import type { Value } from '../../values/value';
import { csvLine, readCsv, type CsvFormat, type CsvRecord } from '../bodies/csv';
import { invalid, unsupported } from '../findings';
import type { Options } from '../reading/options';
import type { DataFormatReader } from './data-format';

function characterIn(options: Options, name: string, byDefault?: string): string | undefined {
  const text = options.text(name)?.replace('\\t', '\t');
  if (text !== undefined && text.length !== 1) throw invalid(`The ${name} must be one character.`);
  return options.boolean(`${name}Disabled`) ? undefined : (text ?? byDefault);
}

function formatOf(options: Options): CsvFormat {
  const base = options.text('format')?.toUpperCase() ?? 'DEFAULT';
  if (base !== 'DEFAULT' && base !== 'RFC4180') throw unsupported(`the CSV format ${base}`);
  const nullString = options.text('nullString');
  const recordSeparator = options.text('recordSeparator') ?? '\r\n';
  const format = {
    delimiter: characterIn(options, 'delimiter') ?? ',',
    quote: characterIn(options, 'quote', '"'),
    escape: characterIn(options, 'escape'),
    commentMarker: characterIn(options, 'commentMarker'),
    nullString: options.boolean('nullStringDisabled') ? undefined : nullString,
    quoteMode: options.choice('quoteMode', ['ALL', 'ALL_NON_NULL', 'MINIMAL', 'NON_NUMERIC', 'NONE']),
    recordSeparator: options.boolean('recordSeparatorDisabled') ? '' : recordSeparator,
    ignoresEmptyLines: options.boolean('ignoreEmptyLines') ?? base === 'DEFAULT',
    ignoresSurroundingSpaces: options.boolean('ignoreSurroundingSpaces') ?? false,
    trims: options.boolean('trim') ?? false,
    hasTrailingDelimiter: options.boolean('trailingDelimiter') ?? false,
  };
  if (format.quoteMode === 'NONE' && format.escape === undefined) throw invalid('quoteMode NONE needs an escape.');
  return format;
}

function cellsOf(row: Value, names: readonly string[]): readonly Value[] {
  if (isValueList(row)) return row;
  if (isValueMap(row)) return names.length > 0 ? names.map((name) => row.get(name) ?? null) : [...row.values()];
  const message = 'CSV is written from a map, or from a list of lists or of maps.';
  throw new CamelError('org.apache.camel.NoTypeConversionAvailableException', message);
}

function mapOf(keys: CsvRecord, cells: CsvRecord): Value {
  const pairs = keys.slice(0, cells.length).map((key, at) => [key ?? '', cells[at] ?? null] as const);
  return new Map(pairs);
}

export const csv: DataFormatReader = (options) => {
  const format = formatOf(options);
  const header = options.texts('header').flatMap((list) => list.split(','));
  const names = options.boolean('headerDisabled') ? [] : header;
  const usesMaps = ['useMaps', 'useOrderedMaps'].filter((name) => options.boolean(name)).length > 0;
  const skipsHeader = options.boolean('skipHeaderRecord') ?? false;
  const allowsNoName = options.boolean('allowMissingColumnNames');
  options.ignore('lazyLoad');
  return {
    marshal(body) {
      const rows = (isValueMap(body) ? [body] : itemsOf(body)).map((row) => cellsOf(row, names));
      const heading = names.length > 0 && !skipsHeader ? [names] : [];
      return [...heading, ...rows].map((cells) => csvLine(cells, format)).join('');
    },
    unmarshal(text) {
      const hasHeading = skipsHeader || (usesMaps && names.length === 0);
      const rows = readCsv(text, format, hasHeading);
      const first = hasHeading ? rows.shift() : undefined;
      const keys = names.length > 0 ? names : (first ?? []);
      if (!allowsNoName && keys.some((key) => isBlank(key ?? '')))
        throw new CamelError('java.lang.IllegalArgumentException', 'A column has no name in the first line.');
      return usesMaps ? rows.map((cells) => mapOf(keys, cells)) : rows;
    },
  };
};
