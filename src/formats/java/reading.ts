import type { SyntaxNode } from '@lezer/common';
import { typeIn, type Annotation, type JavaClass, type JavaFile } from './classes';
import { ClassNames, simpleNameOf } from './class-names';
import { Evaluator } from './evaluate';
import { injectedValue, springText, type ArgumentOf } from './injection';
import { Instance } from './instance';
import { Scope } from './scope';
import { BeanNames } from './settings';
import type { JavaSurroundings } from './surroundings';
import { partsOf } from './syntax';
import { opaque, textValue, type JavaValue, type Scalar } from './values';

/** How deep fields and methods may lead to others, and how many one file may ask for. Past that, they are unknown. */
const MAX_DEPTH = 40;
const MAX_LOOKUPS = 20_000;

/** One reading of a file, with all that it has learned of the classes around it. */
export class Reading {
  readonly classes: ClassNames;
  readonly beanNames = new BeanNames();
  readonly #classesThemselves = new Map<JavaClass, Instance>();
  #depth = 0;
  #lookups = 0;

  constructor(
    readonly home: JavaFile,
    readonly surroundings: JavaSurroundings,
  ) {
    this.classes = new ClassNames(home, surroundings);
  }

  /** One that begins no routes. */
  evaluatorOf(file: JavaFile): Evaluator {
    return new Evaluator(file, this);
  }

  /** It has the static members, and stands for any object of the class whose making is not seen. */
  classItself(type: JavaClass): Instance {
    const instance = this.#classesThemselves.get(type) ?? new Instance(type, this);
    this.#classesThemselves.set(type, instance);
    return instance;
  }

  nested<T>(lookUp: () => T): T | undefined {
    if (this.#depth >= MAX_DEPTH || ++this.#lookups > MAX_LOOKUPS) return undefined;
    this.#depth++;
    try {
      return lookUp();
    } finally {
      this.#depth--;
    }
  }

  /** The value, with what its declared type adds to it. */
  declared(value: JavaValue, written: string, file: JavaFile): JavaValue {
    if (value.type !== 'opaque' || /^(var|void|)$/.test(written)) return value;
    const type = this.classes.find(written, file);
    return {
      ...value,
      className: value.className ?? this.classes.qualify(written, file),
      kinds: [...(value.kinds ?? []), ...this.classes.kindsOf(written, file)],
      members: value.members ?? (type && this.classItself(type)),
    };
  }

  argumentsIn(file: JavaFile, scope: Scope): ArgumentOf {
    return ({ values }, name) => {
      const node = values.get(name);
      return node && this.evaluatorOf(file).value(node, scope);
    };
  }

  injected(annotations: readonly Annotation[], type: string, file: JavaFile, scope: Scope): Scalar | undefined {
    return injectedValue(annotations, type, this.argumentsIn(file, scope));
  }

  /** The arguments of the class's constructor, where the project calls it in one place only. */
  onlyConstruction(type: JavaClass): readonly JavaValue[] | undefined {
    const wired = this.surroundings.wiringsOf(type.name).map((wiring) => () => wiring.arguments.map(wiredValue));
    const others = this.surroundings.filesMaking(simpleNameOf(type.name));
    const [own] = this.home.classes;
    const files = [this.home, ...others.filter(({ classes }) => classes[0]?.name !== own?.name)];
    const written = files.flatMap((file) =>
      this.#constructionsIn(file, type).map(
        (node) => () => this.valuesAt(file, partsOf(node.getChild('ArgumentList'))),
      ),
    );
    const [only, another] = [...wired, ...written];
    return another ? undefined : only?.();
  }

  /** Works out expressions that stand in one place, with what its method has declared before them. */
  valuesAt(file: JavaFile, nodes: readonly SyntaxNode[]): JavaValue[] {
    const [first] = nodes;
    if (!first) return [];
    const encloses = ({ node }: { node: SyntaxNode }): boolean => node.from <= first.from && first.to <= node.to;
    const owner = file.allClasses.findLast(encloses);
    const method = owner && [...owner.methods, ...owner.constructors].find(encloses);
    const instance = owner && this.classItself(owner);
    const outer = owner && (method ? instance?.scopeOf(owner, method) : instance?.scopeIn(owner));
    const scope = outer ?? new Scope();
    const evaluator = this.evaluatorOf(file);
    if (method?.body) evaluator.runUpTo(method.body, first, scope);
    return nodes.map((node) => evaluator.value(node, scope));
  }

  #constructionsIn(file: JavaFile, type: JavaClass): SyntaxNode[] {
    const found: SyntaxNode[] = [];
    file.root.cursor().iterate(({ name, node }) => {
      if (name !== 'ObjectCreationExpression') return;
      if (this.classes.qualify(file.sourceOf(typeIn(node)), file) === type.name) found.push(node);
    });
    return found;
  }
}

function wiredValue(written: string | undefined): JavaValue {
  const text = written === undefined ? undefined : springText(written);
  return text === undefined ? opaque(written ?? 'argument') : textValue(text);
}
