// @kaoto/camel-catalog names no artifact for a language or a data format. These are those of Camel's own catalog.

/** Of those that are not in `camel-` and their name in lower case. */
const OTHERS: Readonly<Record<string, string>> = {
  'core-languages': 'constant csimple exchangeProperty header language ref simple tokenize variable custom',
  bean: 'method',
  'crypto-pgp': 'pgp',
  fhir: 'fhirJson fhirXml',
  groovy: 'groovyJson groovyXml',
  hl7: 'hl7terser',
  'jackson-avro': 'avro',
  javascript: 'js',
  joor: 'java',
  mail: 'mimeMultipart',
  'parquet-avro': 'parquetAvro',
  saxon: 'xquery',
  snakeyaml: 'yaml',
  spring: 'spel',
  stax: 'xtokenize',
  swift: 'swiftMt swiftMx',
  'univocity-parsers': 'univocityCsv univocityFixed univocityTsv',
  'zip-deflater': 'gzipDeflater zipDeflater',
};

/** Camel has these by the name of their library, where a route says `json`. */
export const JSON_LIBRARIES = ['jackson', 'gson', 'jsonb', 'fastjson'];

function artifactOf(name: string): string {
  const other = Object.keys(OTHERS).find((artifact) => OTHERS[artifact]?.split(' ').includes(name));
  return `camel-${other ?? name.toLowerCase()}`;
}

export const artifactsByName = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, artifactOf(name)]));
