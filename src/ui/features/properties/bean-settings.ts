import type { RouteEdit, SettingPath, XmlDialect } from '../../../model/edit';
import { groupAt, setNested, valueAt } from '../../../model/nested';
import { isProperties, listOf, own, plainText, type RouteNode } from '../../../model/node';

// The properties and constructor arguments of a bean, which each dialect writes in its own way.

export interface Row {
  /** Of a property. */
  readonly name: string;
  /** Undefined where it is more than a text, such as an inner bean. */
  readonly value: string | undefined;
  /** Spring and Blueprint name another bean by `ref`. */
  readonly isRef?: boolean;
  readonly rename: (name: string) => RouteEdit;
  readonly set: (value: string) => RouteEdit;
  readonly removal: RouteEdit;
}

export interface Rows {
  readonly rows: readonly Row[];
  readonly addition: RouteEdit;
}

export type BeanPart = 'properties' | 'constructors';

/** The first of the names that is free. */
function freeName(part: BeanPart, taken: readonly string[]): string {
  for (let number = 0; ; number++) {
    const name = part === 'constructors' ? String(number) : `property${String(number + 1)}`;
    if (!taken.includes(name)) return name;
  }
}

/** YAML's. */
function mapRows(node: RouteNode, bean: SettingPath, part: BeanPart): Rows {
  const path = [...bean, part];
  const entries = Object.entries(groupAt(node, path));
  const rows = entries.map(([name, value]): Row => ({
    name,
    value: typeof value === 'string' ? value : undefined,
    rename: (typed) => ({ type: 'setSetting', node, path: [...path, typed], value, replaces: name }),
    set: (typed) => setNested(node, [...path, name], typed),
    removal: setNested(node, entries.length > 1 ? [...path, name] : path, undefined),
  }));
  const name = freeName(part, Object.keys(groupAt(node, path)));
  return { rows, addition: setNested(node, [...path, name], '') };
}

/** XML's. `key` is the attribute that names an item, and `holder` the element around the list. */
function listRows(node: RouteNode, path: SettingPath, part: BeanPart, key: string, holder?: SettingPath): Rows {
  const items = listOf(valueAt(node, path)).map((item) => (isProperties(item) ? item : {}));
  const rows = items.map((item, index): Row => {
    const attribute = 'ref' in item ? 'ref' : 'value';
    const value = own(item, attribute);
    return {
      name: plainText(own(item, key)),
      value: typeof value === 'string' ? value : undefined,
      isRef: attribute === 'ref',
      rename: (typed) => setNested(node, [...path, index, key], typed),
      set: (typed) => setNested(node, [...path, index, attribute], typed),
      removal: setNested(node, holder && items.length === 1 ? holder : [...path, index], undefined),
    };
  });
  const taken = rows.map(({ name }, index) => name || String(index));
  return { rows, addition: setNested(node, [...path, items.length], { [key]: freeName(part, taken), value: '' }) };
}

export function rowsOf(node: RouteNode, bean: SettingPath, part: BeanPart, dialect: XmlDialect | undefined): Rows {
  if (dialect === undefined) return mapRows(node, bean, part);
  const isProperty = part === 'properties';
  if (dialect === 'camel') {
    const holder = [...bean, part];
    return listRows(
      node,
      [...holder, isProperty ? 'property' : 'constructor'],
      part,
      isProperty ? 'key' : 'index',
      holder,
    );
  }
  const argument = dialect === 'spring' ? 'constructor-arg' : 'argument';
  return listRows(node, [...bean, isProperty ? 'property' : argument], part, isProperty ? 'name' : 'index');
}
