import {
  groupOf,
  isList,
  isProperties,
  listOf,
  own,
  plainText,
  without,
  type Properties,
  type PropertyValue,
  type RouteExpression,
} from '../../model/node';
import { grammarOf, textPropertyOf } from '../grammar';
import { choiceMeant, repeatsWithin, typeWithin } from '../schema';
import type { SchemaType } from '../types';
import { YAML_NAMES } from '../yaml-names';
import { respell } from './old-spellings';

const xmlNames = new Map(
  Object.entries(YAML_NAMES).map(([path, yaml]) => [path.replace(/\w+$/, yaml), path.replace(/.*\./, '')]),
);

export function expressionAsSetting({ language, text, options }: RouteExpression): Properties {
  return { [language]: { ...(text !== '' && { [textPropertyOf(language) ?? 'expression']: text }), ...options } };
}

/** The expression in a setting such as `handled` or `correlationExpression`. */
export function expressionIn(setting: PropertyValue | undefined): RouteExpression | undefined {
  const language = isProperties(setting) ? Object.keys(setting).find((name) => textPropertyOf(name)) : undefined;
  const body = language === undefined ? undefined : groupOf(setting as Properties, language);
  if (language === undefined || !body) return undefined;
  const textProperty = textPropertyOf(language) ?? '';
  const text = own(body, textProperty);
  return { language, text: typeof text === 'string' ? text : '', options: without(body, textProperty) };
}

const pairs = (map: Properties, key: string): Properties[] =>
  Object.entries(map).map(([name, value]) =>
    isProperties(value) ? { [key]: name, properties: value } : { [key]: name, value },
  );

/** YAML writes a map where XML lists its entries. */
function listed(name: string, value: PropertyValue): PropertyValue {
  if (name === 'allowableValues' && isList(value))
    return { value: value.map((item) => (isProperties(item) ? (item.value ?? '') : item)) };
  if (!isProperties(value)) return value;
  if (name === 'properties' && !isProperties(listOf(value.property)[0])) return { property: pairs(value, 'key') };
  if (name === 'constructors' && !own(value, 'constructor')) return { constructor: pairs(value, 'index') };
  return name === 'namespace' && !('key' in value && 'value' in value) ? pairs(value, 'key') : value;
}

function withNamespaces(query: Properties, namespaces: Properties): Properties {
  const text = typeof query.expression === 'string' ? query.expression : '';
  const used = Object.entries(namespaces).filter(([prefix]) => text.includes(`${prefix}:`));
  if (used.length === 0) return query;
  return { ...query, namespace: [...listOf(query.namespace), ...pairs(Object.fromEntries(used), 'key')] };
}

function shaped(
  name: string,
  type: SchemaType | undefined,
  value: PropertyValue,
  namespaces: Properties,
): PropertyValue {
  if (isList(value) || !type) return isProperties(value) && Object.keys(value).length === 0 ? '' : value;
  if (isProperties(value)) return shapedSettings(name, type, value, namespaces);
  const key = textPropertyOf(name) ?? (type.text ? 'value' : grammarOf(name)?.shorthand);
  if (value.trim() === '' && !type.text) return {};
  return key === undefined ? value : shapedSettings(name, type, { [key]: value }, namespaces);
}

/** YAML takes an enum in any case, and XML and Java do not. */
const inCamelsCase = ({ choices = {} }: SchemaType, name: string, text: string): string =>
  choiceMeant(own(choices, name) ?? [], text) ?? text;

/** Gives settings one shape, XML's, in whichever format and under whichever of their names they were written. */
export function shapedSettings(
  owner: string,
  type: SchemaType | undefined,
  written: Properties,
  namespaces: Properties,
): Properties {
  const wrapped = type?.expression ? groupOf(written, 'expression') : undefined;
  const properties = respell(owner, type, wrapped ? { ...without(written, 'expression'), ...wrapped } : written);
  const entries = Object.entries(type?.elements.namespace ? withNamespaces(properties, namespaces) : properties);
  return Object.fromEntries(
    entries.flatMap(([key, given]): [string, PropertyValue][] => {
      const name = xmlNames.get(`${owner}.${key}`) ?? key;
      const inner = typeWithin(type, name);
      if (type?.attributes.includes(name) && !isProperties(given) && !(inner && isList(given)))
        return [[name, isList(given) ? given.map(plainText).join(',') : inCamelsCase(type, name, given)]];
      if (type?.text && typeof given === 'string')
        return given === '' ? [] : [[name, properties.trim === 'false' ? given : given.trim()]];
      if (name === 'parameters') return [[name, given]];
      const value = inner ? listed(name, given) : given;
      const shape = (item: PropertyValue): PropertyValue =>
        name === 'exception' && typeof item === 'string' ? item.trim() : shaped(name, inner, item, namespaces);
      return [[name, repeatsWithin(type, name) ? listOf(value).map(shape) : shape(value)]];
    }),
  );
}
