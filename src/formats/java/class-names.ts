import type { JavaClass, JavaFile } from './classes';
import type { JavaSurroundings } from './surroundings';

const JAVA_LANG =
  /^(String|Integer|Long|Double|Float|Short|Byte|Boolean|Character|Object|Number|StringBuilder|StringBuffer|Throwable|Error|Exception|(Runtime|IllegalArgument|IllegalState|NullPointer|NumberFormat|Arithmetic|ClassCast|Interrupted|Security|UnsupportedOperation|IndexOutOfBounds|ClassNotFound|IllegalAccess)Exception)$/;
const MAX_LINEAGE = 50;

export const simpleNameOf = (type: string): string => type.replace(/<[^]*|\s/g, '').replace(/.*[.$]/, '');

/** `shop.Outer.Inner` as the JVM knows it. */
const binaryName = (name: string): string => name.replace(/(?<=(^|\.)[A-Z][\w$]*)\./g, '$');

/** Finds the classes that files name, as Java's compiler does. */
export class ClassNames {
  readonly #lineages = new Map<JavaClass, JavaClass[]>();

  /** `home` is the file that is being read, whose text may be newer than the project's. */
  constructor(
    private readonly home: JavaFile,
    private readonly surroundings: JavaSurroundings,
  ) {}

  /** The name with its package. A class that is nowhere to be seen is taken to be of the file's own. */
  qualify(written: string, file: JavaFile): string {
    const name = written.replace(/<[^]*|\s/g, '');
    if (/^[a-z]/.test(name)) return binaryName(name);
    const [first = ''] = /^[\w$]*/.exec(name) ?? [];
    return binaryName(this.#qualifySimple(first, file) + name.slice(first.length));
  }

  /** Undefined for a class that is not the project's. */
  find(written: string, file: JavaFile): JavaClass | undefined {
    return this.named(this.qualify(written, file));
  }

  named(qualified: string): JavaClass | undefined {
    const [outer = '', ...inner] = binaryName(qualified).split('$');
    if (/^(javax?|jakarta)\./.test(outer)) return undefined;
    const top = this.home.classes.find(({ name }) => name === outer) ?? this.surroundings.findClass(outer);
    return inner.reduce((found, name) => found?.nested.get(name), top);
  }

  /** The class and those of its supertypes that are the project's, nearest first. */
  lineageOf(type: JavaClass): JavaClass[] {
    const known = this.#lineages.get(type);
    if (known) return known;
    const found = new Set([type]);
    for (const { supertypes, file } of found) {
      if (found.size > MAX_LINEAGE) break;
      for (const supertype of supertypes) found.add(this.find(supertype, file) ?? type);
    }
    this.#lineages.set(type, [...found]);
    return [...found];
  }

  /** The simple names of all that a value of the type is known to be. */
  kindsOf(written: string, file: JavaFile): string[] {
    const type = this.find(written, file);
    const inherited = type ? this.lineageOf(type).flatMap(({ supertypes }) => supertypes) : [];
    return [written, ...inherited].map(simpleNameOf);
  }

  #qualifySimple(name: string, file: JavaFile): string {
    const declared = file.allClasses.find((type) => simpleNameOf(type.name) === name);
    const imported = declared?.name ?? file.imports.find((one) => one.endsWith(`.${name}`));
    if (imported !== undefined) return imported;
    if (JAVA_LANG.test(name)) return `java.lang.${name}`;
    const sibling = file.packagePrefix + name;
    const candidates = file.imports.filter((one) => one.endsWith('*')).map((one) => one.slice(0, -1) + name);
    if (candidates.length === 0) return sibling;
    return [sibling, ...candidates].find((candidate) => this.named(candidate)) ?? sibling;
  }
}
