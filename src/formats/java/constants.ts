import { formerHeader } from '../../catalog/former';
import headers from '../../catalog/generated/header-constants.json';
import type { CamelVersion } from '../../model/camel-version';
import { own } from '../../model/node';
import { CONSTANTS } from './dsl';
import { textValue, typed, type Scalar } from './values';

const OF_LIBRARIES: Readonly<Record<string, Scalar>> = {
  'Boolean.TRUE': { type: 'boolean', text: 'true' },
  'Boolean.FALSE': { type: 'boolean', text: 'false' },
  'Integer.MAX_VALUE': typed(textValue('2147483647'), 'int'),
  'Long.MAX_VALUE': typed(textValue('9223372036854775807'), 'long'),
  'StandardCharsets.UTF_8': textValue('UTF-8'),
  'StandardCharsets.ISO_8859_1': textValue('ISO-8859-1'),
  'HttpHeaders.ACCEPT': textValue('Accept'),
  'HttpHeaders.AUTHORIZATION': textValue('Authorization'),
  'HttpHeaders.CONTENT_TYPE': textValue('Content-Type'),
};

/** Spring's end in `_VALUE`, and those of Jakarta REST do not. */
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  APPLICATION_JSON: 'application/json',
  APPLICATION_OCTET_STREAM: 'application/octet-stream',
  APPLICATION_XML: 'application/xml',
  TEXT_HTML: 'text/html',
  TEXT_PLAIN: 'text/plain',
  TEXT_XML: 'text/xml',
};

/** A constant of Camel's, Java's or Spring's, by the simple name of its class. */
export function libraryConstant(owner: string, name: string, camel: CamelVersion | undefined): Scalar | undefined {
  const text =
    own(CONSTANTS, `${owner}.${name}`) ??
    formerHeader(`${owner}.${name}`, camel) ??
    own(own<Record<string, string>>(headers, owner) ?? {}, name) ??
    (owner === 'MediaType' ? own(MEDIA_TYPES, name.replace(/_VALUE$/, '')) : undefined);
  return text === undefined ? own(OF_LIBRARIES, `${owner}.${name}`) : textValue(text);
}
