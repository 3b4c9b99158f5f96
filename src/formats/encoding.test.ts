import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeText, encodeText, EncodingError } from './encoding';
import { readPropertiesFile } from './properties-file';

const TEXT = '- café €\r\n';

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a BOM', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE with none', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('- caf\xe9 \x80\r\n', 'latin1')],
])('%s is read as the same text', (_, bytes) => expect(decodeText(bytes).text).toBe(TEXT));

it('whatever is read is written back byte for byte', () => {
  const starts = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0x41, 0]);
  fc.assert(
    fc.property(starts, fc.uint8Array(), (start, rest) => {
      const bytes = Uint8Array.of(...start, ...rest);
      try {
        const { text, encoding } = decodeText(bytes);
        expect(encodeText(text, encoding)).toEqual(bytes);
      } catch (error) {
        if (!(error instanceof EncodingError && error.message.includes('damaged'))) throw error;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('a declared ISO-8859-1 holds, even where the bytes would pass as UTF-8', () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>Ã©</a>', 'latin1');
  const { text, encoding } = decodeText(bytes);
  expect(text).toContain('Ã©');
  expect(Buffer.from(encodeText(text, encoding))).toEqual(bytes);
  expect(() => decodeText(Buffer.from('<?xml version="1.0" encoding="IBM037"?>'))).toThrow('declares IBM037');
});

// The bytes are those of Python's codecs.
it.each([
  ['windows-1251', 'Заказ', 'c7e0eae0e7'],
  ['ISO-8859-15', '€œ', 'a4bd'],
  ['ISO-8859-2', 'Łódź', 'a3f364bc'],
  ['Shift_JIS', '表示ｱ', '955c8ea6b1'],
  ['GBK', '订单', 'b6a9b5a5'],
  ['EUC-KR', '주문', 'c1d6b9ae'],
  ['Big5', '訂單', 'ad71b3e6'],
])('a declared %s is read and written back', (name, word, hex) => {
  const head = `<?xml version="1.0" encoding="${name}"?>\n`;
  const bytes = Buffer.concat([Buffer.from(head), Buffer.from(hex, 'hex')]);
  const { text, encoding } = decodeText(bytes);
  expect(text).toBe(head + word);
  expect(Buffer.from(encodeText(text, encoding))).toEqual(bytes);
  expect(() => encodeText('😀', encoding)).toThrow('has no "😀"');
});

it('a byte that its code page lacks is refused with its line', () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="Shift_JIS"?>\n<a>\x81</a>', 'latin1');
  expect(() => decodeText(bytes)).toThrow('Line 2 is not shift_jis');
});

it('a character that the code page lacks is refused by name', () => {
  expect(() => encodeText('日', { charset: 'windows-1252', byteOrderMark: false })).toThrow('has no "日"');
});

it('properties files follow java.util.Properties', () => {
  const text = '# c\n! c\n a = 1 \r\nb:2\nc 3\nd\\ e=x\\\n   y\nf=\\u00e9\\t\\\\\nempty\na=last';
  expect(Object.fromEntries(readPropertiesFile(text).documents[0].map(({ key, value }) => [key, value]))).toEqual({
    a: 'last',
    b: '2',
    c: '3',
    'd e': 'xy',
    f: 'é\t\\',
    empty: '',
  });
});
