// What YAML and XML share in deciding which comments are a node's, and in lifting its text out of a file.

const OF_THE_FILE = /licen[cs]e|copyright|camel-k:|yaml-language-server:/i;

/** A licence or a modeline is the file's, even where it touches the first route. */
export const isAboutFile = (comments: string): boolean => OF_THE_FILE.test(comments);

/** The line without up to `columns` of indentation. */
export function outdented(line: string, columns: number): string {
  const indentation = /^[ \t]*/.exec(line)?.[0].length ?? 0;
  return line.slice(Math.min(indentation, columns));
}

/** The lines of a text that began at that column. */
export function linesFrom(column: number, text: string): string[] {
  return text.split(/\r?\n/).map((line, at) => (at === 0 ? line : outdented(line, column)));
}
