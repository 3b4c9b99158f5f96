import { invalid } from '../../findings';
import type { Options } from '../../reading/options';
import { joined, lastPartOf, parentOf } from './folder';

const FILE_NAME = /\$(?:simple)?\{file:name(\.noext)?\}/;

/** An empty file that says that another is complete. */
export interface DoneFile {
  /** One stands for a whole folder. */
  readonly isShared: boolean;
  nameFor(file: string): string;
  isOne(file: string): boolean;
}

export function doneFileOption(options: Options): DoneFile | undefined {
  const pattern = options.text('doneFileName');
  if (pattern === undefined) return undefined;
  const fixedPart = pattern.replace(FILE_NAME, '');
  if (fixedPart.includes('${')) throw invalid('doneFileName takes only ${file:name} or ${file:name.noext}.');
  const isShared = fixedPart === pattern;
  return {
    isShared,
    nameFor(file) {
      const name = lastPartOf(file);
      const filled = pattern.replace(FILE_NAME, (_, noExtension) =>
        noExtension ? name.replace(/\.[^.]*$/, '') : name,
      );
      return joined(parentOf(file), filled);
    },
    isOne(file) {
      const name = lastPartOf(file);
      if (isShared) return name === pattern;
      return pattern.startsWith('$') ? name.endsWith(fixedPart) : name.startsWith(fixedPart);
    },
  };
}
