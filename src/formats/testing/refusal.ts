import { LineIndex, SourceError } from '../../model/source';

/** Where and why reading the text fails. */
export function refusalOf(read: (text: string) => unknown, text: string) {
  try {
    read(text);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return { line: new LineIndex(text).positionAt(error.range.start).line, message: error.message };
  }
  throw new Error('The text was read without an error.');
}
