import type { XmlElement } from '@rgrove/parse-xml';
import {
  locationsIn,
  type BeanDeclaration,
  type Declarations,
  type DeclaredValue,
  type ValuesLocation,
} from '../declarations';
import { MAX_NESTING } from '../limits';
import { elementsOf, localName, ownText, parseRoot } from './syntax';

const HOLDS_VALUES = /(PropertiesComponent|Placeholder\w*Configurer|PropertiesFactoryBean|java\.util\.Properties)$/;

const childrenNamed = (element: XmlElement, name: RegExp): XmlElement[] =>
  elementsOf(element).filter((child) => name.test(localName(child)));

function descendantsOf(element: XmlElement, depth = 0): XmlElement[] {
  if (depth > MAX_NESTING) return [];
  return elementsOf(element).flatMap((child) => [child, ...descendantsOf(child, depth + 1)]);
}

function valueOf(setting: XmlElement): string | undefined {
  const [inner] = elementsOf(setting);
  const ref = setting.attributes.ref ?? inner?.attributes.bean ?? inner?.attributes['component-id'];
  if (ref !== undefined) return `#bean:${ref}`;
  return setting.attributes.value ?? (inner && localName(inner) === 'value' ? ownText(inner).trim() : undefined);
}

function beanAt(element: XmlElement): BeanDeclaration {
  const { id, name, class: type = element.attributes.type ?? '' } = element.attributes;
  const settings = childrenNamed(element, /^property$/);
  // Spring's `p:` namespace writes properties as attributes.
  const short = Object.entries(element.attributes).filter(([key]) => /^p:\w+$/.test(key));
  const args = childrenNamed(element, /^(constructor-arg|argument)$/);
  const isInOrder = args.every(({ attributes }, at) => (attributes.index ?? String(at)) === String(at));
  return {
    name: id ?? name ?? type,
    type,
    offset: element.start,
    properties: new Map([
      ...settings.map((setting) => [setting.attributes.name ?? '', valueOf(setting)] as const),
      ...short.map(([key, value]) => [key.slice('p:'.length), value] as const),
    ]),
    arguments: args.map((arg) => (isInOrder ? valueOf(arg) : undefined)),
  };
}

function locationsAt(element: XmlElement): ValuesLocation[] {
  const name = localName(element);
  const readBy = /^propertyPlaceholder$|\.PropertiesComponent$/.test(element.attributes.class ?? name)
    ? 'camel'
    : 'spring';
  const inner = descendantsOf(element).flatMap((child) => {
    const { name: setting = '', value, path, resolver } = child.attributes;
    if (localName(child) === 'propertiesLocation') return `${resolver ?? 'classpath'}:${path ?? ''}`;
    if (localName(child) === 'location') return ownText(child);
    if (!/^locations?$/.test(setting)) return [];
    return value ?? descendantsOf(child).map(ownText);
  });
  const persistentId = element.attributes['persistent-id'];
  return [
    ...locationsIn([element.attributes.location ?? '', ...inner].join(), readBy),
    ...locationsIn(persistentId === undefined ? '' : `${persistentId}.cfg`, 'blueprint'),
  ];
}

function valuesAt(element: XmlElement): DeclaredValue[] {
  const inside = descendantsOf(element);
  const defaults = inside.filter((child) => localName(child) === 'default-properties').flatMap(elementsOf);
  const props = inside.filter((child) => localName(child) === 'prop');
  return [...defaults, ...props].map((entry) => ({
    key: entry.attributes.name ?? entry.attributes.key ?? '',
    value: valueOf(entry) ?? ownText(entry).trim(),
    offset: entry.start,
  }));
}

const holdsValues = (element: XmlElement): boolean =>
  /^(propertyPlaceholder|property-placeholder|properties)$/.test(localName(element)) ||
  HOLDS_VALUES.test(element.attributes.class ?? '');

/** Of a Spring, Blueprint or Camel file. Throws `SourceError`. */
export function readXmlDeclarations(text: string): Declarations {
  const root = parseRoot(text);
  const entries = elementsOf(root).flatMap((entry) =>
    /^(beans|camelContext)$/.test(localName(entry)) ? elementsOf(entry) : entry,
  );
  const holders = entries.filter(holdsValues);
  return {
    beans: entries.filter((entry) => localName(entry) === 'bean').map(beanAt),
    locations: holders.flatMap(locationsAt),
    values: holders.flatMap(valuesAt),
    exceptions: [],
  };
}
