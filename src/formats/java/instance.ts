import type { SyntaxNode } from '@lezer/common';
import { kebabCase } from '../../model/names';
import { annotationOf, type JavaClass, type JavaMethod, type Variable } from './classes';
import { configurationPrefix, isInjected, placeholder, springText, valueOfType } from './injection';
import type { Reading } from './reading';
import { Scope } from './scope';
import { partsOf } from './syntax';
import { knownText, opaque, type Call, type JavaValue, type Scalar } from './values';

/** A statement that gives a field a value. */
interface Assignment {
  readonly node: SyntaxNode;
  readonly block: SyntaxNode;
  /** Undefined for an initializer. */
  readonly method: JavaMethod | undefined;
}

/** How an object came to be, as far as that is known. */
export interface Making {
  /** Those of its constructor. */
  readonly args?: readonly JavaValue[];
  /** The key before its properties, where it is a part of a class that is filled from them. */
  readonly prefix?: string;
  /** What an anonymous class sees around it. */
  readonly outer?: Scope;
}

const propertyOf = (method: string): string | undefined =>
  /^(?:get|is|set)([A-Z].*)/.exec(method)?.[1]?.replace(/^./, (first) => first.toLowerCase());

/** An object of one of the project's classes, or that class itself: what its fields hold and its methods return. */
export class Instance {
  readonly #fields = new Map<string, JavaValue>();

  constructor(
    readonly type: JavaClass,
    private readonly reading: Reading,
    private readonly making: Making = {},
  ) {}

  /** What the code of `owner`, which is its class or one that it extends, can see. */
  scopeIn(owner: JavaClass): Scope {
    if (owner === this.type && this.making.outer) return new Scope(this.making.outer, this);
    return new Scope(owner.outer && this.reading.classItself(owner.outer).scopeIn(owner.outer), this);
  }

  /** Undefined where it has none of that name. */
  field(name: string): JavaValue | undefined {
    const known = this.#fields.get(name);
    if (known) return known;
    const owner = this.#lineage.find(({ fields, constants }) => fields.has(name) || constants.has(name));
    if (!owner) return undefined;
    // A field that refers to itself finds this.
    this.#fields.set(name, opaque(name));
    const field = owner.fields.get(name);
    const value = this.reading.nested(() => (field ? this.#fieldValue(owner, field) : this.#constant(owner, name)));
    const result = field ? this.reading.declared(value ?? opaque(name), field.type, owner.file) : value;
    this.#fields.set(name, result ?? opaque(name));
    return this.#fields.get(name);
  }

  /** Only a route that is kept in a field is followed as it is assigned. False where there is no such field. */
  assign(name: string, value: JavaValue): boolean {
    const isField = this.#lineage.some(({ fields }) => fields.has(name));
    if (isField && value.type === 'receiver') this.#fields.set(name, value);
    return isField;
  }

  /** Undefined where it has no such method. */
  call({ name, args, source }: Call): JavaValue | undefined {
    for (const owner of this.#lineage) {
      const [method, overload] = owner.methods.filter(
        (candidate) => candidate.name === name && candidate.parameters.length === args.length,
      );
      if (!method) continue;
      const result = overload ? undefined : this.reading.nested(() => this.#resultOf(owner, method, args));
      return this.reading.declared(result ?? opaque(source), method.returns, owner.file);
    }
    return args.length === 0 ? this.#generatedGetter(name) : undefined;
  }

  /** The scope of a method's body. A parameter that is not given holds what is injected into it. */
  scopeOf(owner: JavaClass, method: JavaMethod, args?: readonly JavaValue[]): Scope {
    const scope = new Scope(this.scopeIn(owner));
    method.parameters.forEach((parameter, at) => {
      const value = args?.[at] ?? this.#injectedInto(owner, method, parameter) ?? opaque(parameter.name);
      scope.declare(parameter.name, this.reading.declared(value, parameter.type, owner.file));
    });
    return scope;
  }

  get #lineage(): JavaClass[] {
    return this.reading.classes.lineageOf(this.type);
  }

  get #prefix(): string | undefined {
    return this.making.prefix ?? configurationPrefix(this.type.annotations, this.#argumentsIn(this.type));
  }

  #argumentsIn(owner: JavaClass): ReturnType<Reading['argumentsIn']> {
    return this.reading.argumentsIn(owner.file, this.scopeIn(owner));
  }

  #injectedInto(owner: JavaClass, method: JavaMethod, { annotations, type }: Variable): Scalar | undefined {
    const all = method.parameters.length === 1 ? [...annotations, ...method.annotations] : annotations;
    return this.reading.injected(all, type, owner.file, this.scopeIn(owner));
  }

  /** A record's accessor, or what Lombok writes. */
  #generatedGetter(name: string): JavaValue | undefined {
    if (this.type.components.some((component) => component.name === name)) return this.field(name);
    const usesLombok = this.#lineage.some(({ file }) => file.imports.some((one) => one.startsWith('lombok.')));
    const property = usesLombok ? propertyOf(name) : undefined;
    return property === undefined ? undefined : this.field(property);
  }

  #resultOf(owner: JavaClass, method: JavaMethod, args: readonly JavaValue[]): JavaValue | undefined {
    if (!method.body) return this.#mapped(owner, method);
    return this.reading.evaluatorOf(owner.file).resultOf(method.body, this.scopeOf(owner, method, args));
  }

  /** A method of an interface that Quarkus implements from properties. */
  #mapped(owner: JavaClass, method: JavaMethod): JavaValue | undefined {
    const argumentOf = this.#argumentsIn(owner);
    const given = (name: RegExp): JavaValue | undefined => {
      const annotation = annotationOf(method, name);
      return annotation && argumentOf(annotation, 'value');
    };
    const name = knownText(given(/^WithName$/)) ?? method.name;
    return this.#configured(owner, { name, type: method.returns }, given(/^WithDefault$/));
  }

  /** Undefined unless the whole class is filled from properties. */
  #configured(
    owner: JavaClass,
    { name, type }: Pick<Variable, 'name' | 'type'>,
    fallback: JavaValue | undefined,
  ): JavaValue | undefined {
    const prefix = this.#prefix;
    if (prefix === undefined) return undefined;
    const key = prefix + kebabCase(name);
    const part = this.reading.classes.find(type, owner.file);
    if (!part || part.constants.size > 0) return valueOfType(placeholder(key, knownText(fallback)), type);
    return { ...opaque(name), members: new Instance(part, this.reading, { prefix: `${key}.` }) };
  }

  #constant(owner: JavaClass, name: string): Scalar {
    const evaluator = this.reading.evaluatorOf(owner.file);
    const args = (owner.constants.get(name) ?? []).map((arg) => evaluator.value(arg, this.scopeIn(owner)));
    const members = new Instance(owner, this.reading, { args });
    const printed = members.call({ name: 'toString', args: [], range: { start: 0, end: 0 }, source: name });
    if (!printed) return { type: 'name', text: name, detail: name, members, isOwnName: true };
    return { type: 'name', text: name, detail: name, members, printed };
  }

  #fieldValue(owner: JavaClass, field: Variable): JavaValue | undefined {
    const scope = this.scopeIn(owner);
    if (isInjected(field.annotations)) return this.reading.injected(field.annotations, field.type, owner.file, scope);
    const initial = field.initial && this.reading.evaluatorOf(owner.file).value(field.initial, scope);
    const position = owner.components.indexOf(field);
    if (position >= 0 && this.making.args) return this.making.args[position];
    const isConstant = /\bstatic\b/.test(owner.file.sourceOf(field.node.parent?.getChild('Modifiers')));
    const configured = isConstant ? undefined : this.#configured(owner, field, initial);
    if (configured) return configured;

    const assignments = assignmentsTo(owner, field.name);
    if (assignments.length === 0) return initial;
    const [byInjection] = assignments.filter(({ method }) => method && isInjectingSetter(method));
    if (byInjection) return this.#assigned(owner, byInjection);
    const made = assignments.filter(({ method }) => method?.returns === '');
    const setters = assignments.filter(({ method }) => method && isSetter(method));
    if (made.length > 0 && made.length + setters.length === assignments.length) return this.#constructed(owner, made);
    const [only, another] = assignments;
    if (!only || another) return undefined;
    if (setters.length > 0) return this.#wired(owner, only, initial);
    return initial ? undefined : this.#assigned(owner, only);
  }

  #assigned(owner: JavaClass, { node, block, method }: Assignment, args?: readonly JavaValue[]): JavaValue | undefined {
    const scope = method ? this.scopeOf(owner, method, args) : new Scope(this.scopeIn(owner));
    return this.reading.evaluatorOf(owner.file).assignedIn(block, node, scope);
  }

  #constructed(owner: JavaClass, assignments: readonly Assignment[]): JavaValue | undefined {
    const isByAnnotation = assignments.some(({ method }) =>
      method?.parameters.some(({ annotations }) => isInjected(annotations)),
    );
    const takesNothing = owner.constructors.every(({ parameters }) => parameters.length === 0);
    const args = isByAnnotation || takesNothing ? undefined : this.#constructorArgs(owner);
    const fitting = owner.constructors.filter(({ parameters }) => !args || parameters.length === args.length);
    const [assignment, another] = assignments.filter(({ method }) => method && fitting.includes(method));
    const isOnlyWay = fitting.length === 1 || isByAnnotation;
    return assignment && !another && isOnlyWay ? this.#assigned(owner, assignment, args) : undefined;
  }

  #constructorArgs(owner: JavaClass): readonly JavaValue[] | undefined {
    if (owner !== this.type) return undefined;
    return this.making.args ?? this.reading.onlyConstruction(owner);
  }

  /** A field with a plain setter, which only the XML of its bean is seen to call. */
  #wired(owner: JavaClass, assignment: Assignment, initial: JavaValue | undefined): JavaValue | undefined {
    const [wiring, another] = this.reading.surroundings.wiringsOf(this.type.name);
    const property = propertyOf(assignment.method?.name ?? '') ?? '';
    if (!wiring || another) return undefined;
    if (!wiring.properties.has(property)) return initial;
    const text = springText(wiring.properties.get(property) ?? '#{');
    const value = valueOfType(text, assignment.method?.parameters[0]?.type ?? '');
    return value && this.#assigned(owner, assignment, [value]);
  }
}

const isSetter = ({ name, parameters }: JavaMethod): boolean => /^set[A-Z]/.test(name) && parameters.length === 1;

const isInjectingSetter = ({ returns, annotations, parameters }: JavaMethod): boolean =>
  returns !== '' && [{ annotations }, ...parameters].some((declaration) => isInjected(declaration.annotations));

function assignmentsTo({ file, methods, constructors, initializers }: JavaClass, field: string): Assignment[] {
  const places = [
    ...[...methods, ...constructors].map((method) => ({ method, block: method.body })),
    ...initializers.map((block) => ({ method: undefined, block })),
  ];
  return places.flatMap(({ method, block }) => {
    if (!block || !file.sourceOf(block).includes(field)) return [];
    const found: Assignment[] = [];
    let isHidden = method?.parameters.some(({ name }) => name === field) ?? false;
    block.cursor().iterate(({ name, node }) => {
      if (name === 'Definition' && file.sourceOf(node) === field) isHidden = true;
      if (name !== 'AssignmentExpression' && name !== 'UpdateExpression') return;
      const target = file.sourceOf(partsOf(node).find((part) => !part.name.endsWith('Op')));
      if (target.endsWith(`.${field}`) || (target === field && !isHidden)) found.push({ node, block, method });
    });
    return found;
  });
}
