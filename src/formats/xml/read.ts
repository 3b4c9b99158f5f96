import type { XmlElement } from '@rgrove/parse-xml';
import { grammarOf, textPropertyOf } from '../../catalog/grammar';
import {
  newNodeId,
  without,
  type Properties,
  type PropertyValue,
  type RouteExpression,
  type RouteNode,
  type Spelling,
} from '../../model/node';
import { SourceError } from '../../model/source';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { ElementType, isCamel, usesNamespaces } from './element-types';
import { elementsOf, isElement, localName, namespacesAt, ownText } from './syntax';

export interface Binding {
  readonly element: XmlElement;
  readonly expression: XmlElement | undefined;
}

const NOT_CAMELS = /^(xmlns(:|$)|xsi:)/;
/** They hold routes and the like, and are not drawn themselves. */
const WRAPPERS = /^(camel|camelContext|(route|rest|routeTemplate|routeConfiguration|templatedRoute)(s|Context))$/;

/** Attributes as Camel 1 and 2 spelt them, with today's names. */
const oldNames = new Map([
  ['headerName', { on: /^(set|remove)Header$/, name: 'name' }],
  ['propertyName', { on: /^(set|remove)Property$/, name: 'name' }],
  ['bean', { on: /^method$/, name: 'ref' }],
]);

export function currentName(element: XmlElement, attribute: string): string {
  const old = oldNames.get(attribute);
  return old?.on.test(localName(element)) ? old.name : attribute;
}

const rangeOf = ({ start, end }: XmlElement): RouteNode['range'] => ({ start, end });

function attributesOf(element: XmlElement): Properties {
  const { attributes } = element;
  let asWritten = true;
  for (const name in attributes) asWritten &&= !name.startsWith('x') && !oldNames.has(name);
  // Most elements need no copy, and the parser's object has no prototype to collide with.
  if (asWritten) return attributes;
  const kept = Object.entries(attributes).filter(([name]) => !NOT_CAMELS.test(name));
  return Object.fromEntries(kept.map(([name, value]) => [currentName(element, name), value]));
}

function checkDepth(element: XmlElement, depth: number): void {
  if (depth > MAX_NESTING) throw new SourceError(TOO_DEEP, rangeOf(element));
}

/** Attributes and child elements alike become properties; an element that repeats becomes a list. */
function propertiesOf(element: XmlElement, settings: readonly XmlElement[], depth: number): Properties {
  if (settings.length === 0) return attributesOf(element);
  const groups = new Map<string, PropertyValue[]>();
  for (const setting of settings) {
    const group = groups.get(localName(setting)) ?? [];
    groups.set(localName(setting), group);
    group.push(valueOf(setting, depth + 1));
  }
  const nested = [...groups].map(([name, values]): [string, PropertyValue] => [
    name,
    values.length > 1 || name === 'exception' ? values : (values[0] ?? ''),
  ]);
  return Object.fromEntries([...Object.entries(attributesOf(element)), ...nested]);
}

function valueOf(element: XmlElement, depth: number): PropertyValue {
  checkDepth(element, depth);
  const properties = propertiesOf(element, elementsOf(element), depth);
  const text = ownText(element);
  if (Object.keys(properties).length === 0) return text || (localName(element) === 'description' ? '' : {});
  return text.trim() ? { [textPropertyOf(localName(element)) ?? 'value']: text, ...properties } : properties;
}

function expressionOf(
  element: XmlElement,
  { name: language, textProperty = '' }: ElementType,
  depth: number,
): RouteExpression {
  const properties = propertiesOf(element, elementsOf(element), depth);
  if (!Object.hasOwn(properties, textProperty)) return { language, text: ownText(element), options: properties };
  const { [textProperty]: text, ...options } = properties;
  return { language, text: typeof text === 'string' ? text : '', options };
}

function inheritedBy(element: XmlElement, kind: string, settings: readonly XmlElement[]): Properties | undefined {
  if (kind === 'route') {
    const { parent } = element;
    const errorHandlerRef = parent && 'attributes' in parent ? parent.attributes.errorHandlerRef : undefined;
    return errorHandlerRef === undefined ? undefined : { errorHandlerRef };
  }
  // A context's error handlers apply only where they are named.
  if (kind === 'errorHandler') return { onlyByName: 'true' };
  let query = settings.find(usesNamespaces);
  for (const setting of settings) query ??= elementsOf(setting).find(usesNamespaces);
  return query && { namespaces: namespacesAt(query) };
}

/** A setting that is written as an element with only text has brackets around its name. */
function spellingsOf(
  element: XmlElement,
  settings: readonly XmlElement[],
  pattern: string | undefined,
): Spelling[] | undefined {
  const found: Spelling[] = pattern ? [{ written: localName(element), current: `to pattern="${pattern}"` }] : [];
  for (const written in element.attributes) {
    const current = currentName(element, written);
    if (current !== written) found.push({ written, current });
  }
  for (const setting of settings) {
    const name = localName(setting);
    if (name !== 'exception' && elementsOf(setting).length === 0 && ownText(setting).trim() !== '')
      found.push({ written: `<${name}>`, current: name });
  }
  return found.length > 0 ? found : undefined;
}

export class RouteReader {
  readonly #bound: (Binding & { readonly node: RouteNode })[] = [];
  readonly #types = new Map<string, ElementType>();
  #bindings: Map<RouteNode, Binding> | undefined;
  /** The last element that holds routes, which is where a new one goes. */
  wrapper: XmlElement | undefined;
  readonly leftOut: { offset: number; what: string }[] = [];

  /** Only an edit needs them. */
  get bindings(): ReadonlyMap<RouteNode, Binding> {
    return (this.#bindings ??= new Map(this.#bound.map((binding) => [binding.node, binding])));
  }

  readFile(root: XmlElement): RouteNode[] {
    const beans: RouteNode[] = [];
    const nodes: RouteNode[] = [];
    const search = (element: XmlElement, inWrapper: boolean, depth: number): void => {
      checkDepth(element, depth);
      const name = localName(element);
      const isWrapper = WRAPPERS.test(name) && isCamel(element);
      if (isWrapper && (!this.wrapper || /^(camel|camelContext|routes|routeContext)$/.test(name)))
        this.wrapper = element;
      if (isWrapper && name === 'camelContext')
        for (const attribute of Object.keys(without(attributesOf(element), 'id', 'errorHandlerRef')))
          this.leftOut.push({ offset: element.start, what: `The camelContext's "${attribute}"` });
      if (isWrapper || name === 'beans' || name === 'blueprint')
        for (const child of elementsOf(element)) search(child, isWrapper, depth + 1);
      else if (inWrapper || (isCamel(element) && depth === 0 && grammarOf(name)))
        nodes.push(this.#node(element, this.#typeOf(element), depth));
      else if (name === 'bean') beans.push(this.#node(element, this.#typeOf(element), depth));
      else this.leftOut.push({ offset: element.start, what: `<${element.name}>` });
    };
    search(root, false, 0);
    if (!this.wrapper && nodes.length === 0) {
      throw new SourceError('This XML has no <routes>, <camel>, <camelContext> or <routeContext>.', {
        start: root.start,
        end: root.start,
      });
    }
    return [...beans, ...nodes];
  }

  #typeOf(element: XmlElement): ElementType {
    let type = this.#types.get(element.name);
    if (!type) this.#types.set(element.name, (type = new ElementType(element)));
    return type;
  }

  #node(element: XmlElement, type: ElementType, depth: number): RouteNode {
    checkDepth(element, depth);
    const { kind, pattern } = type;
    const settings: XmlElement[] = [];
    const children: RouteNode[] = [];
    let expression: XmlElement | undefined;
    for (const child of element.children) {
      if (!isElement(child)) continue;
      const inner = this.#typeOf(child);
      if (type.takesExpression && inner.textProperty !== undefined && !expression) expression = child;
      else if (type.holdsAsNode(inner, child)) children.push(this.#node(child, inner, depth + 1));
      else settings.push(child);
    }
    const written = propertiesOf(element, settings, depth);
    const query = expression && this.#typeOf(expression).usesNamespaces ? expression : undefined;
    const node: RouteNode = {
      id: newNodeId(),
      kind,
      properties: pattern ? { ...written, pattern } : written,
      expression: expression && expressionOf(expression, this.#typeOf(expression), depth + 1),
      children,
      range: rangeOf(element),
      spellings: spellingsOf(element, settings, pattern),
      inherited: inheritedBy(element, kind, query ? [query] : settings),
    };
    this.#bound.push({ node, element, expression });
    return node;
  }
}
