import { FrameImpl } from '@stomp/stompjs';

const unescaped: Readonly<Record<string, string>> = { r: '\r', n: '\n', c: ':', '\\': '\\' };

/**
 * stompjs 7.5 damages received headers in ways that cannot be undone afterwards: it unescapes in several passes
 * (`C:\new` gains a line feed), trims values, and loses a header named `__proto__`.
 */
export function fixHeaderDecoding(): void {
  FrameImpl.fromRawFrame = ({ command = '', headers: lines, binaryBody }, escapeHeaderValues) => {
    const frame = new FrameImpl({ command, binaryBody, escapeHeaderValues });
    const escaped = escapeHeaderValues && command !== 'CONNECTED';
    const decode = (text: string): string =>
      escaped && text.includes('\\') ? text.replace(/\\([rnc\\])/g, (_, code: string) => unescaped[code] ?? '') : text;
    frame.headers = Object.create(null) as Record<string, string>;
    for (const [name, value] of lines) frame.headers[decode(name)] ??= decode(value);
    return frame;
  };
}
