import { bytesOf, decodeBase64 } from '../../expressions/simple/functions/encodings';
import { noConverter, streamedText } from '../../values/convert';
import { toBase64 } from '../../values/json';
import type { DataFormatReader } from './data-format';

export const base64: DataFormatReader = (options) => {
  const lineLength = options.integer('lineLength') ?? 76;
  const separator = options.text('lineSeparator') ?? '\r\n';
  const isUrlSafe = options.boolean('urlSafe');
  const lines = new RegExp(`.{1,${String(Math.max(lineLength - (lineLength % 4), 4))}}`, 'g');
  return {
    marshal(body) {
      const content = body instanceof Uint8Array ? body : streamedText(body);
      if (content === undefined) throw noConverter(body, 'text to encode');
      const standard = toBase64(bytesOf(content));
      const text = isUrlSafe ? standard.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '') : standard;
      return lineLength < 4 ? text : text.replace(lines, (line) => line + separator);
    },
    unmarshal: (text) => decodeBase64(text.replaceAll('-', '+').replaceAll('_', '/')),
  };
};
