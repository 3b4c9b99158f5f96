import type { JavaValue } from './values';

/** The variables that a piece of code can see. A field is worked out when first used, since it may stand anywhere. */
export class Scope {
  readonly #values = new Map<string, JavaValue | (() => JavaValue)>();

  constructor(private readonly outer?: Scope) {}

  declare(name: string, value: JavaValue | (() => JavaValue)): void {
    this.#values.set(name, value);
  }

  assign(name: string, value: JavaValue): void {
    if (this.#values.has(name)) this.#values.set(name, value);
    else this.outer?.assign(name, value);
  }

  get(name: string): JavaValue | undefined {
    const held = this.#values.get(name);
    if (typeof held !== 'function') return held ?? this.outer?.get(name);
    // A field that refers to itself finds this.
    this.#values.set(name, { type: 'opaque', source: name });
    const value = held();
    this.#values.set(name, value);
    return value;
  }
}

const JAVA_LANG =
  /^(String|Integer|Long|Double|Float|Short|Byte|Boolean|Character|Object|Number|StringBuilder|Throwable|Error|Exception|(Runtime|IllegalArgument|IllegalState|NullPointer|NumberFormat|Arithmetic|ClassCast|Interrupted|Security|UnsupportedOperation|IndexOutOfBounds|ClassNotFound|IllegalAccess)Exception)$/;

/** Gives the classes that a file names their packages. */
export class ClassNames {
  readonly #known = new Map<string, string>();
  readonly #package: string;

  constructor(text: string) {
    const name = /^\s*package\s+([\w.]+)\s*;/m.exec(text)?.[1];
    this.#package = name ? `${name}.` : '';
    for (const [, imported = '', simple = ''] of text.matchAll(/^\s*import\s+([\w.]+\.(\w+))\s*;/gm))
      this.#known.set(simple, imported);
    const [outer, ...inner] = [...text.matchAll(/^[ \t]*(?:\w+ )*(?:class|record|enum) ([A-Z]\w*)/gm)].map(
      ([, found = '']) => found,
    );
    for (const simple of inner) this.#known.set(simple, `${this.#package}${outer ?? ''}$${simple}`);
  }

  qualify(written: string): string {
    const name = written.replace(/<[^]*|\s/g, '');
    const [first = '', ...rest] = name.split('.');
    if (/^[a-z]/.test(first)) return name.replace(/(?<=\.[A-Z][\w$]*)\./g, '$');
    const bare = first.replace(/\[.*/, '');
    const known = this.#known.get(bare) ?? (JAVA_LANG.test(bare) ? 'java.lang.' : this.#package) + bare;
    return [known + first.slice(bare.length), ...rest].join('$').replace(/(?<=\.[A-Z][\w$]*)\./g, '$');
  }
}
