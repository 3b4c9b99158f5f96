/** Java's `Character.isWhitespace`, which leaves out the no-break spaces. */
export const JAVA_SPACE = String.raw`[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]`;

const SPACES = new RegExp(`^${JAVA_SPACE}*$`);

export const isBlank = (text: string): boolean => SPACES.test(text);

function without(text: string, drops: (character: string) => boolean): string {
  let [start, end] = [0, text.length];
  while (start < end && drops(text.charAt(start))) start++;
  while (end > start && drops(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Java trims control characters and the space, and nothing else. */
export const javaTrim = (text: string): string => without(text, (character) => character <= ' ');

export const javaStrip = (text: string): string => without(text, isBlank);
