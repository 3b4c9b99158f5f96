import { repeatsWithin, typeOfElement, typeWithin } from '../../catalog/schema';
import type { SchemaType } from '../../catalog/types';
import { isProperties, listOf, own, type Properties, type PropertyValue } from '../../model/node';
import { asSimpleText } from '../../model/simple-text';
import { isEnumType, isExpressionType, methodsOf, type Method } from './dsl';
import { asText, isScalar, opaque, type Call, type JavaValue, type Literal, type Opaque, type Scalar } from './values';

function merged(type: SchemaType | undefined, old: Properties, added: Properties): Properties {
  const entries = Object.entries(added).map(([name, value]): [string, PropertyValue] => {
    const before = own(old, name);
    if (repeatsWithin(type, name)) return [name, [...listOf(before), ...listOf(value)]];
    return [name, isProperties(before) && isProperties(value) ? merged(typeWithin(type, name), before, value) : value];
  });
  return { ...old, ...Object.fromEntries(entries) };
}

function nested(path: string, value: PropertyValue): Properties {
  const names = path.split('.').filter(Boolean);
  return names.reduceRight<PropertyValue>((inner, name) => ({ [name]: inner }), value) as Properties;
}

const BOXES: Readonly<Record<string, string>> = { Integer: 'int', Long: 'long', Boolean: 'boolean', Double: 'double' };

/** A library's class is known only by its name, which as a rule ends in that of its interface. */
function isOfType({ kinds = [], source }: Opaque, type: string): boolean {
  if (type === 'Object') return false;
  if (type === 'AggregationStrategy' && kinds.length === 0) return /^[\w.]*strateg/i.test(source);
  return kinds.some((kind) => kind.endsWith(type) || own(BOXES, kind) === type);
}

/** The enums that stand where a text may stand too. */
const CONSTANTS: Readonly<Record<string, RegExp>> = {
  ExchangePattern: /^(Robust)?(In|Out)[A-Z][a-z]/,
  LoggingLevel: /^(TRACE|DEBUG|INFO|WARN|ERROR|OFF)$/,
};

/** Any other name may be a constant of a library, and so a text. */
function isConstantOf({ text, detail = text }: Scalar, type: string): boolean {
  const owner = detail.split('.').at(-2);
  const name = type.replace(/.*[.$]/, '');
  if (owner !== undefined) return owner === name;
  return own(CONSTANTS, name)?.test(text) ?? true;
}

/** How well a value fits a parameter; 0 is not at all. */
function fit(type: string, value: JavaValue): number {
  if (value.type === 'receiver') {
    const role = value.built?.role;
    if (role === 'expression') return isExpressionType(type) ? 3 : 0;
    return role === type ? 3 : 0;
  }
  if (/^(Endpoint|Supplier|Function|BiFunction|Consumer|Map|\w+Definition$)/.test(type)) return 0;
  if (value.type === 'null') return /^[a-z]+$/.test(type) ? 0 : 1 + Number(type === 'String');
  if (value.type === 'opaque' && isOfType(value, type)) return 3;
  const unknown = Number(value.type === 'opaque' || value.type === 'name');
  if (type === 'String') return value.type === 'text' ? 3 : value.type === 'number' ? 0.5 : unknown;
  if (type === 'Object') return value.type === 'class' ? 0.5 : 2;
  if (/^(int|long|double|float|Integer|Long)$/.test(type)) return value.type === 'number' ? 3 : unknown * 0.9;
  if (/^[bB]oolean$/.test(type)) return value.type === 'boolean' ? 3 : unknown * 0.8;
  if (type === 'Class') return value.type === 'class' ? 3 : unknown * 0.5;
  if (isEnumType(type)) return value.type === 'name' && isConstantOf(value, type) ? 3 : unknown * 0.5;
  // Camel 1 took a plain value where an expression goes.
  if (isExpressionType(type)) return value.type === 'opaque' ? 1.5 : 0.3;
  return value.type === 'opaque' ? 1.4 : unknown * 0.7;
}

const typeAt = ({ parameters }: Method, at: number): string => parameters[Math.min(at, parameters.length - 1)] ?? '';

/** The overload that Java would choose. Camel 2 ended the names of many in `Ref`. */
export function findMethod(receiver: string, { name, args }: Pick<Call, 'name' | 'args'>): Method | undefined {
  let best: { method: Method; score: number } | undefined;
  for (const method of methodsOf(receiver)) {
    if (method.name !== name && `${method.name}Ref` !== name) continue;
    const varies = method.parameters.at(-1)?.endsWith('...') ?? false;
    if (varies ? args.length < method.parameters.length - 1 : args.length !== method.parameters.length) continue;
    const fits = args.map((value, at) => fit(typeAt(method, at).replace('...', ''), value));
    const score = fits.reduce((sum, one) => sum + one, varies ? 0 : 0.1);
    if (!fits.includes(0) && score > (best?.score ?? -1)) best = { method, score };
  }
  return best?.method;
}

/** Makes up a bean name for each piece of code in a file. */
export class BeanNames {
  readonly #counts = new Map<string, number>();

  nameFor({ source, instance }: Opaque, role: string): string {
    if (/^(this\.)?\w+$/.test(source)) return source.replace('this.', '');
    const stem = instance ? instance.className.replace(/.*[.$]/, '') : role;
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    return stem.charAt(0).toLowerCase() + stem.slice(1) + String(count);
  }
}

const isPlainInstance = ({ instance, source }: Opaque): boolean => instance?.args.length === 0 && !source.endsWith('}');

/** The settings of a node, an expression or a data format, as the calls of a chain give them. */
export class Settings {
  properties: Properties = {};
  /** By the dotted path of the value that each gave. */
  readonly literals = new Map<string, Literal>();
  readonly opaque: string[] = [];
  readonly unread: string[] = [];
  readonly beanTypes = new Map<string, string>();

  constructor(
    readonly names: BeanNames,
    readonly type: SchemaType | undefined,
    /** What it can be passed as. */
    readonly role?: 'expression' | 'DataFormatDefinition' | 'ErrorHandlerFactory',
  ) {}

  static expression(names: BeanNames, language: string, options: Properties): Settings {
    const made = new Settings(names, typeOfElement('setBody'), 'expression');
    made.properties = { [language]: options };
    return made;
  }

  set(path: string, value: PropertyValue): void {
    this.properties = merged(this.type, this.properties, nested(path, value));
  }

  setText(path: string, value: JavaValue | undefined): void {
    this.set(path, this.#textOf(path, value));
  }

  /** A bean's name, or the object itself. */
  setBean(path: string, value: JavaValue | undefined, role: string): void {
    if (value?.type === 'opaque') this.set(path, this.#reference(value, role));
    else this.setText(path, value);
  }

  include(path: string, other: Settings): void {
    this.set(path, this.#adopted(path, other));
  }

  /** For Java that nothing in the model stands for. */
  leaveUnread(source: string): void {
    this.opaque.push(source);
    this.unread.push(source);
  }

  wrappedIn(element: string, role: Settings['role']): Settings {
    const made = new Settings(this.names, undefined, role);
    made.include(element, this);
    return made;
  }

  /** A value that stands where an expression goes. */
  asExpression(value: JavaValue): Settings {
    if (value.type === 'receiver' && value.built) return value.built;
    if (value.type === 'null') return Settings.expression(this.names, 'simple', { expression: '${null}' });
    if (isScalar(value)) {
      const constant = Settings.expression(this.names, 'constant', { expression: value.text });
      constant.opaque.push(...(value.unknown ?? []));
      return constant;
    }
    const made = Settings.expression(this.names, 'method', {});
    made.set('method.ref', made.#nameCode(value.type === 'opaque' ? value : opaque('expression'), 'expression'));
    return made;
  }

  apply(method: Method, args: readonly JavaValue[]): void {
    let patch: Properties = {};
    for (const [path, template] of method.effects) {
      const at = Number(/§(\d+)/.exec(template)?.[1]);
      const added = Number.isNaN(at) ? nested(path, template || {}) : this.#effect(path, template, method, at, args);
      patch = merged(undefined, patch, added);
    }
    this.properties = merged(this.type, this.properties, patch);
    args.forEach((value, at) => {
      const isUsed = method.effects.some(([, template]) =>
        template.includes(`§${String(Math.min(at, method.parameters.length - 1))}`),
      );
      if (!isUsed) this.#takeObject(method, typeAt(method, at).replace('...', ''), value);
    });
  }

  #adopted(path: string, other: Settings): Properties {
    for (const [inner, literal] of other.literals) this.literals.set(path ? `${path}.${inner}` : inner, literal);
    this.opaque.push(...other.opaque);
    this.unread.push(...other.unread);
    for (const [name, type] of other.beanTypes) this.beanTypes.set(name, type);
    return other.properties;
  }

  #textOf(path: string, value: JavaValue | undefined, isEnum = false): string {
    const { text, literal, unknown = [] } = isEnum && isScalar(value) ? value : asText(value);
    if (literal) this.literals.set(path, literal);
    this.opaque.push(...unknown);
    return text;
  }

  #effect(path: string, template: string, method: Method, at: number, args: readonly JavaValue[]): Properties {
    const type = typeAt(method, at);
    const value = args[at];
    if (!value || (value.type === 'null' && !isExpressionType(type))) return {};
    if (isExpressionType(type)) {
      const owner = path === 'expression' ? '' : path;
      return nested(owner, this.#adopted(owner, this.asExpression(value)));
    }
    if (type.endsWith('...')) {
      const texts = args.slice(at).map((item) => this.#textOf('', item));
      return nested(path, /(exception|\.value)$/.test(path) ? texts : texts.join(','));
    }
    if (type === 'Object' && value.type === 'opaque' && /(^|\.)ref$/.test(path)) {
      if (isPlainInstance(value)) return nested(path.replace(/ref$/, 'beanType'), value.instance?.className ?? '');
      return nested(path, this.#reference(value, 'bean'));
    }
    const text = this.#textOf(/^§\d+$/.test(template) ? path : '', value, isEnumType(type));
    return nested(
      path,
      template.replace(/§\d+/, () => text),
    );
  }

  #reference(value: Opaque, role: string): string {
    if (isPlainInstance(value)) return `#class:${value.instance?.className ?? ''}`;
    return this.#nameCode(value, role);
  }

  /** The name of the bean that stands for the code. */
  #nameCode(code: Opaque, role: string): string {
    const name = this.names.nameFor(code, role);
    this.opaque.push(code.source);
    if (code.className !== undefined) this.beanTypes.set(name, code.className);
    return name;
  }

  /** An object is not in Camel's dump. The model has a bean's name in its place. */
  #takeObject({ name, kind }: Method, type: string, given: JavaValue): void {
    if (given.type === 'receiver') {
      if (given.built) this.include(type === 'ErrorHandlerFactory' ? 'errorHandler' : '', given.built);
      return;
    }
    if (type === 'Logger' || (isScalar(given) && given.type !== 'name')) return;
    const value: Opaque = given.type === 'opaque' ? given : { type: 'opaque', source: given.detail ?? given.text };
    if (kind === 'throwException' && value.instance) {
      const message = value.instance.args.find((arg) => arg.type === 'text');
      this.set('exceptionType', value.instance.className);
      if (message?.type === 'text' && asSimpleText(message.text) !== message.text)
        this.set('message', asSimpleText(message.text));
      else if (message) this.setText('message', message);
      return;
    }
    const candidates = [name, `${name}Ref`, type.charAt(0).toLowerCase() + type.slice(1), 'ref'];
    const special = { DataFormat: 'custom.ref', LoadBalancer: 'customLoadBalancer.ref' }[type];
    const path = special ?? candidates.find((candidate) => this.type?.attributes.includes(candidate));
    if (path) this.set(path, this.#reference(value, type));
    else this.leaveUnread(value.source);
  }
}
