/** Whether a dotted name fits a pattern in which `*` is one word, and `many` (`>` in JMS, `#` in AMQP) any number. */
export function matchesWords(pattern: string, name: string, many: '>' | '#'): boolean {
  const words = name === '' ? [] : name.split('.');
  // The numbers of words that the pattern so far can have taken.
  let taken = [0];
  for (const part of pattern === '' ? [] : pattern.split('.')) {
    const [least = words.length + 1] = taken;
    taken =
      part === many
        ? Array.from({ length: words.length + 1 - least }, (_, more) => least + more)
        : taken.flatMap((count) => (count < words.length && (part === '*' || part === words[count]) ? count + 1 : []));
  }
  return taken.includes(words.length);
}

export const hasWildcard = (name: string): boolean => /(^|[./])[*>](\.|$)/.test(name);
