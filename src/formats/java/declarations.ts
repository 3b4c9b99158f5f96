import type { SyntaxNode } from '@lezer/common';
import { schemeOfClass } from '../../catalog/component-classes';
import {
  locationsIn,
  type BeanDeclaration,
  type Declarations,
  type DeclaredValue,
  type ValuesLocation,
} from '../declarations';
import { annotationOf, type Annotation, type JavaClass, type JavaFile, type JavaMethod } from './classes';
import { simpleNameOf } from './class-names';
import { Reading } from './reading';
import type { JavaSurroundings } from './surroundings';
import { partsOf } from './syntax';
import { fixedText, knownText, type JavaValue } from './values';

const STEREOTYPE = /^(Component|Service|Repository|Controller|Configuration|Named|Identifier|BindToRegistry)$/;
const PRODUCER = /^(Bean|Produces|Named|Identifier|BindToRegistry)$/;
const BINDS = /^(addComponent|bind|bindToRegistry)$/;
const NAMES_LOCATIONS = /^((set|add)Locations?|(set|with)(Default)?PropertyPlaceholderLocations?)$/;
const SETS_VALUE = /^(add(Initial|Override)?Property)$/;
/** A program fills a `Properties` with these, and then hands that to Camel. */
const FILLS_PROPERTIES = /^(put|setProperty)$/;

interface Invocation {
  readonly name: string;
  readonly node: SyntaxNode;
  readonly args: SyntaxNode[];
}

const lowerFirst = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

class DeclarationReader {
  readonly #reading: Reading;
  readonly #invocations: Invocation[] = [];

  constructor(
    private readonly file: JavaFile,
    surroundings: JavaSurroundings,
  ) {
    this.#reading = new Reading(file, surroundings);
    file.root.cursor().iterate(({ name, node }) => {
      if (name !== 'MethodInvocation') return;
      const args = partsOf(node.getChild('ArgumentList'));
      this.#invocations.push({ name: file.sourceOf(node.getChild('MethodName')), node, args });
    });
  }

  read(): Declarations {
    const { allClasses } = this.file;
    return {
      beans: [...allClasses.flatMap((type) => this.#beansOf(type)), ...this.#boundBeans()],
      locations: [...allClasses.flatMap((type) => this.#propertySources(type)), ...this.#namedLocations()],
      values: this.#values(),
      exceptions: allClasses.flatMap(({ name, supertypes: [superclass = ''] }) =>
        /(Exception|Error|Throwable|Fault)$/.test(superclass) ? [[name, this.#qualify(superclass)] as const] : [],
      ),
    };
  }

  #qualify(type: string): string {
    return this.#reading.classes.qualify(type, this.file);
  }

  #valuesOf(nodes: readonly SyntaxNode[]): JavaValue[] {
    return this.#reading.valuesAt(this.file, nodes);
  }

  #calls(name: RegExp): Invocation[] {
    return this.#invocations.filter((invocation) => name.test(invocation.name));
  }

  /** The texts of an annotation's argument, which may be a list. */
  #textsOf({ values }: Annotation): string[] {
    const given = values.get('value') ?? values.get('name');
    const nodes = given?.name === 'ElementValueArrayInitializer' ? partsOf(given) : [given ?? []].flat();
    return this.#valuesOf(nodes).flatMap((value) => knownText(value) ?? []);
  }

  /** None where the annotations make no bean. */
  #namesOf(annotations: readonly Annotation[], kind: RegExp, fallback: string): string[] {
    const making = annotations.filter(({ name }) => kind.test(name));
    // Jakarta REST has a @Produces too, which names media types.
    const given = making.filter(({ name }) => name !== 'Produces').flatMap((one) => this.#textsOf(one));
    return given.length > 0 || making.length === 0 ? given : [fallback];
  }

  #beansOf(type: JavaClass): BeanDeclaration[] {
    const simpleName = simpleNameOf(type.name);
    const isCamels = annotationOf(type, /^BindToRegistry$/) !== undefined;
    const itself = this.#namesOf(type.annotations, STEREOTYPE, isCamels ? simpleName : lowerFirst(simpleName));
    const beans = itself.map((name) => this.#bean(name, type.name, type.node));
    for (const method of type.methods)
      for (const name of this.#namesOf(method.annotations, PRODUCER, method.name))
        beans.push(this.#bean(name, method.returns, method.node, resultOf(method)));
    for (const field of type.fields.values())
      if (annotationOf(field, /^(Produces|BindToRegistry)$/))
        for (const name of this.#namesOf(field.annotations, PRODUCER, field.name))
          beans.push(this.#bean(name, field.type, field.node, field.initial));
    return beans;
  }

  #boundBeans(): BeanDeclaration[] {
    return this.#calls(BINDS).flatMap(({ node, args }) => {
      const name = args.length > 1 ? fixedText(this.#valuesOf(args.slice(0, 1))[0]) : undefined;
      return name === undefined ? [] : this.#bean(name, 'Object', node, args.at(-1));
    });
  }

  /** `made` is the expression that gives the object. */
  #bean(name: string, declared: string, { from: offset }: SyntaxNode, made?: SyntaxNode): BeanDeclaration {
    const [value] = made ? this.#valuesOf([made]) : [];
    const className = (value?.type === 'opaque' ? value.className : undefined) ?? this.#qualify(declared);
    const component = this.#componentClassOf(className, declared, this.file.sourceOf(made), value);
    const properties = component && made ? this.#settingsOf(made) : new Map<string, string>();
    return { name, type: component ?? className, offset, properties, arguments: [] };
  }

  /** One of Camel's component classes that the object is known to be of. */
  #componentClassOf(className: string, declared: string, source: string, value?: JavaValue): string | undefined {
    const kinds = value?.type === 'opaque' ? (value.kinds ?? []) : [];
    // `JmsComponent.jmsComponentAutoAcknowledge(factory)`, or that method imported.
    const factory = /^(?:\w+\.)?(\w+?Component)\w*\(/.exec(source)?.[1]?.replace(/^./, (first) => first.toUpperCase());
    const inherited = this.#reading.classes.kindsOf(className, this.file);
    const candidates = [className, ...kinds, ...inherited, declared, /^\w+Component(?=\.)/.exec(source)?.[0], factory];
    return candidates.find((type) => type !== undefined && schemeOfClass(type) !== undefined);
  }

  /** What the block around a component sets on its variable, and on a configuration beside it. */
  #settingsOf(component: SyntaxNode): Map<string, string> {
    const settings = new Map<string, string>();
    const block = enclosingBlock(component);
    for (const { name, node, args } of this.#calls(/^set[A-Z]/)) {
      const [receiver] = partsOf(node);
      if (!receiver || args.length !== 1 || node.parent?.parent?.from !== block?.from) continue;
      const [target, value] = this.#valuesOf([receiver, ...args]);
      const isConfiguration = target?.type === 'opaque' && /(Jms|ActiveMQ)Configuration$/.test(target.className ?? '');
      const isOwn = isConfiguration || this.file.sourceOf(receiver) === this.file.sourceOf(component);
      const text = knownText(value);
      if (isOwn && text !== undefined) settings.set(lowerFirst(name.slice('set'.length)), text);
    }
    return settings;
  }

  #propertySources({ annotations }: JavaClass): ValuesLocation[] {
    const listed = annotationOf({ annotations }, /^PropertySources$/)?.node;
    const quoted = [...this.file.sourceOf(listed).matchAll(/"([^"]*\.\w+)"/g)].map(([, location = '']) => location);
    const single = annotations.filter(({ name }) => name === 'PropertySource').flatMap((one) => this.#textsOf(one));
    return locationsIn([...single, ...quoted].join(), 'spring');
  }

  #namedLocations(): ValuesLocation[] {
    const given = this.#calls(NAMES_LOCATIONS).flatMap(({ args }) => this.#valuesOf(args).map(knownText));
    const arrays = this.#calls(NAMES_LOCATIONS).flatMap(({ args }) =>
      args.filter(({ name }) => name !== 'StringLiteral').map((arg) => this.file.sourceOf(arg)),
    );
    const constructed = this.file.text.match(/new (PropertiesComponent|ClassPathResource)\("[^"]*"/g) ?? [];
    const quoted = [...arrays, ...constructed].flatMap((source) => source.match(/[^"]+\.properties(?=")/g) ?? []);
    const locations = locationsIn([...given, ...quoted].join(), 'camel');
    return locations.filter(({ location }) => /\.(properties|cfg|ya?ml)$/.test(location));
  }

  #values(): DeclaredValue[] {
    const handsOver = /^(set|with)(Initial|Override|Default)Properties$/;
    const filling = this.#calls(handsOver).length > 0 ? this.#calls(FILLS_PROPERTIES) : [];
    const fillsOverrides = this.#calls(/OverrideProperties$/).length > 0;
    return [...this.#calls(SETS_VALUE), ...filling].flatMap((call) => {
      const [key, value] = call.args.length === 2 ? this.#valuesOf(call.args) : [];
      const name = fixedText(key);
      const overrides = filling.includes(call) ? fillsOverrides : call.name !== 'addInitialProperty';
      if (name === undefined) return [];
      return { key: name, value: knownText(value), offset: call.node.from, ...(overrides && { overrides }) };
    });
  }
}

function resultOf({ body }: JavaMethod): SyntaxNode | undefined {
  const last = partsOf(body ?? null).at(-1);
  return last?.name === 'ReturnStatement' ? partsOf(last)[1] : undefined;
}

function enclosingBlock(node: SyntaxNode): SyntaxNode | null {
  let block = node.parent;
  while (block && block.name !== 'Block') block = block.parent;
  return block;
}

export const readJavaDeclarations = (file: JavaFile, surroundings: JavaSurroundings): Declarations =>
  new DeclarationReader(file, surroundings).read();
