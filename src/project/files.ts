/** How a project reads its files. */
export interface ProjectFiles {
  /** Every file, sorted. It is the same array for as long as none comes or goes. */
  readonly paths: readonly string[];
  /** The text, or why it cannot be had. Undefined for a file that is not there, or has not come yet. */
  read(path: string): string | Unreadable | undefined;
}

export interface Unreadable {
  readonly cause: string;
}

/** What is wrong with a file of the project, apart from its routes. */
export interface FileProblem {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export const MAX_PROJECT_FILES = 50_000;
export const MAX_PROJECT_FOLDERS = 20_000;

export const TOO_MANY_FILES =
  'The folder has more than 50,000 files or 20,000 folders, the most that Signalbox looks at. The rest are left out: open a part of it.';
