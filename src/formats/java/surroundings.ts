import type { CamelVersion } from '../../model/camel-version';
import type { JavaClass, JavaFile } from './classes';

/** What Spring or Blueprint XML gives a bean. A value that is no plain text is undefined. */
export interface Wiring {
  readonly properties: ReadonlyMap<string, string | undefined>;
  readonly arguments: readonly (string | undefined)[];
}

/** What the project around a Java file tells its reader. */
export interface JavaSurroundings {
  readonly camel: CamelVersion | undefined;
  /** The project's top-level class of that qualified name. */
  findClass(name: string): JavaClass | undefined;
  /** The XML beans of a class. */
  wiringsOf(className: string): readonly Wiring[];
  /** The files that call a constructor of that simple name with arguments. */
  filesMaking(simpleName: string): readonly JavaFile[];
}

/** For a file on its own. */
export const NO_SURROUNDINGS: JavaSurroundings = {
  camel: undefined,
  findClass: () => undefined,
  wiringsOf: () => [],
  filesMaking: () => [],
};
