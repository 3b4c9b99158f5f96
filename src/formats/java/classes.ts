import type { SyntaxNode } from '@lezer/common';
import { parseJava, partsOf } from './syntax';

// What a Java file declares. Nothing here works out a value.

export interface Annotation {
  /** Without its package. */
  readonly name: string;
  /** A lone argument is called `value`. */
  readonly values: ReadonlyMap<string, SyntaxNode>;
  readonly node: SyntaxNode;
}

interface Declaration {
  readonly name: string;
  readonly annotations: readonly Annotation[];
  readonly node: SyntaxNode;
}

/** A field or a parameter. */
export interface Variable extends Declaration {
  /** As written. */
  readonly type: string;
  readonly initial?: SyntaxNode;
}

export interface JavaMethod extends Declaration {
  /** As written. Empty for a constructor. */
  readonly returns: string;
  readonly parameters: readonly Variable[];
  readonly body: SyntaxNode | undefined;
}

const TYPE = /^(TypeName|ScopedTypeName|GenericType|PrimitiveType|ArrayType|void|var)$/;
const CLASS = /^(Class|Interface|Enum|Record)Declaration$/;
export const CLASS_BODY = /^(Class|Interface|Enum|Record)Body$/;

export const annotationOf = ({ annotations }: Pick<Declaration, 'annotations'>, name: RegExp): Annotation | undefined =>
  annotations.find((annotation) => name.test(annotation.name));

/** The type that a declaration or a `new` names. */
export const typeIn = (node: SyntaxNode): SyntaxNode | undefined => partsOf(node).find(({ name }) => TYPE.test(name));

/** A class, an interface, an enum or a record. */
export class JavaClass implements Declaration {
  /** As the JVM knows it: `shop.Outer$Inner`. */
  readonly name: string;
  readonly annotations: readonly Annotation[];
  /** As written, with the superclass first. */
  readonly supertypes: readonly string[];
  readonly fields = new Map<string, Variable>();
  readonly methods: JavaMethod[] = [];
  readonly constructors: JavaMethod[] = [];
  /** The blocks that give fields their values, outside any constructor. */
  readonly initializers: SyntaxNode[] = [];
  /** Of an enum, each with its arguments. */
  readonly constants = new Map<string, SyntaxNode[]>();
  readonly nested = new Map<string, JavaClass>();
  /** Of a record. They are among its fields too. */
  readonly components: readonly Variable[];

  /** `node` is a declaration, or the `new` of an anonymous class. */
  constructor(
    readonly file: JavaFile,
    readonly node: SyntaxNode,
    readonly outer?: JavaClass,
  ) {
    const simpleName = file.sourceOf(node.getChild('Definition'));
    this.name = outer ? `${outer.name}$${simpleName}` : file.packagePrefix + simpleName;
    this.annotations = file.annotationsOf(node);
    this.supertypes = supertypesOf(node).map((type) => file.sourceOf(type));
    this.components = file.parametersIn(node.getChild('RecordHeader'));
    for (const component of this.components) this.fields.set(component.name, component);
    this.#addMembers(partsOf(node).find(({ name }) => CLASS_BODY.test(name)));
  }

  /** Itself and the classes inside it. */
  get all(): JavaClass[] {
    return [this, ...[...this.nested.values()].flatMap((inner) => inner.all)];
  }

  #addMembers(body: SyntaxNode | undefined): void {
    const { file } = this;
    for (const member of partsOf(body ?? null)) {
      const name = file.sourceOf(member.getChild('Definition'));
      if (member.name === 'EnumBodyDeclarations') this.#addMembers(member);
      else if (member.name === 'EnumConstant') this.constants.set(name, partsOf(member.getChild('ArgumentList')));
      else if (member.name === 'MethodDeclaration') this.methods.push(file.methodAt(member));
      else if (member.name === 'ConstructorDeclaration') this.constructors.push(file.methodAt(member));
      else if (member.name === 'StaticInitializer') this.initializers.push(member.getChild('Block') ?? member);
      else if (member.name === 'Block') this.initializers.push(member);
      else if (CLASS.test(member.name)) this.nested.set(name, new JavaClass(file, member, this));
      else for (const field of file.variablesIn(member)) this.fields.set(field.name, field);
    }
  }
}

function supertypesOf(node: SyntaxNode): SyntaxNode[] {
  const lists = partsOf(node).filter(({ name }) => /^(SuperInterfaces|ExtendsInterfaces)$/.test(name));
  const superclass = typeIn(node.getChild('Superclass') ?? node);
  return [...(superclass ? [superclass] : []), ...lists.flatMap((list) => partsOf(list.getChild('InterfaceTypeList')))];
}

export class JavaFile {
  readonly root: SyntaxNode;
  /** With its last dot, or empty. */
  readonly packagePrefix: string;
  /** As written, with `*` for a whole package or class. */
  readonly imports: string[] = [];
  readonly staticImports: string[] = [];
  readonly classes: readonly JavaClass[];
  /** With those inside them, each after its outer class. */
  readonly allClasses: readonly JavaClass[];

  /** Throws `SourceError`. */
  constructor(readonly text: string) {
    this.root = parseJava(text);
    const parts = partsOf(this.root);
    const packageName = this.sourceOf(partsOf(this.root.getChild('PackageDeclaration')).at(-1));
    this.packagePrefix = packageName && `${packageName}.`;
    for (const declaration of this.root.getChildren('ImportDeclaration')) {
      const name = this.sourceOf(declaration).replace(/^import\s+(static\s)?|[\s;]/g, '');
      (declaration.getChild('static') ? this.staticImports : this.imports).push(name);
    }
    this.classes = parts.filter(({ name }) => CLASS.test(name)).map((node) => new JavaClass(this, node));
    this.allClasses = this.classes.flatMap((top) => top.all);
  }

  sourceOf(node: SyntaxNode | null | undefined): string {
    return node ? this.text.slice(node.from, node.to) : '';
  }

  annotationsOf(declaration: SyntaxNode): Annotation[] {
    const written = partsOf(declaration.getChild('Modifiers')).filter(({ name }) => name.endsWith('Annotation'));
    return written.map((node) => ({
      node,
      name: this.sourceOf(partsOf(node)[0]).replace(/[^]*\./, ''),
      values: new Map(
        partsOf(node.getChild('AnnotationArgumentList')).map((argument): [string, SyntaxNode] => {
          if (argument.name !== 'ElementValuePair') return ['value', argument];
          const pair = partsOf(argument);
          return [this.sourceOf(pair[0]), pair.at(-1) ?? argument];
        }),
      ),
    }));
  }

  /** Those of a field's or a local variable's declaration. */
  variablesIn(declaration: SyntaxNode): Variable[] {
    const annotations = this.annotationsOf(declaration);
    const type = this.sourceOf(typeIn(declaration));
    return declaration.getChildren('VariableDeclarator').map((node) => ({
      name: this.sourceOf(partsOf(node)[0]),
      type,
      annotations,
      node,
      initial: node.getChild('AssignOp') ? partsOf(node).at(-1) : undefined,
    }));
  }

  parametersIn(list: SyntaxNode | null): Variable[] {
    return partsOf(list).map((node) => ({
      name: this.sourceOf(node.getChild('Definition') ?? partsOf(node).at(-1) ?? node),
      type: this.sourceOf(typeIn(node)) + (node.name === 'SpreadParameter' ? '[]' : ''),
      annotations: this.annotationsOf(node),
      node,
    }));
  }

  methodAt(node: SyntaxNode): JavaMethod {
    return {
      name: this.sourceOf(node.getChild('Definition')),
      annotations: this.annotationsOf(node),
      node,
      returns: this.sourceOf(typeIn(node)),
      parameters: this.parametersIn(node.getChild('FormalParameters')),
      body: node.getChild('Block') ?? node.getChild('ConstructorBody') ?? undefined,
    };
  }
}
