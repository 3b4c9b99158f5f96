import { isValueList, toText } from '../../../values/convert';
import type { Header, HeaderMap } from '../../../values/header-map';

/** Camel's own headers, and those that belong to one HTTP connection. */
const KEPT_BACK =
  /^(camel|org\.apache\.camel)|^(content-length|content-encoding|host|cache-control|connection|date|pragma|trailer|transfer-encoding|upgrade|via|warning|keep-alive|expect)$/i;

/** A name or a value that HTTP cannot carry is left out, so that no text can begin another header. */
export function httpHeadersOf(headers: HeaderMap): [string, string][] {
  return [...headers].flatMap(([name, value]): [string, string][] => {
    if (KEPT_BACK.test(name) || !/^[\w!#$%&'*+.^`|~-]+$/.test(name)) return [];
    const texts = (isValueList(value) ? value : [value]).map((item) => toText(item));
    return texts.flatMap((text): [string, string][] =>
      text === null || /[^\t\x20-\x7e\xa0-\xff]/.test(text) ? [] : [[name, text]],
    );
  });
}

/** Nobody outside may set Camel's own headers. */
export function takeHeaders(into: HeaderMap, given: Iterable<Header>): void {
  for (const [name, value] of given) if (!/^(camel|org\.apache\.camel)/i.test(name)) into.set(name, value);
}
