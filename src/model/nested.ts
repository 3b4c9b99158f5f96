import type { RouteEdit } from './edit';
import { isProperties, own, without, type Properties, type PropertyValue, type RouteNode } from './node';

// Settings inside settings, such as a redelivery policy's delay.

export type SettingPath = readonly string[];

export function valueAt({ properties }: RouteNode, path: SettingPath): PropertyValue | undefined {
  return path.reduce<PropertyValue | undefined>(
    (at, name) => (isProperties(at) ? own(at, name) : undefined),
    properties,
  );
}

export function groupAt(node: RouteNode, path: SettingPath): Properties {
  const value = valueAt(node, path);
  return isProperties(value) ? value : {};
}

/**
 * Sets the value at `path`, whose last name may take the place of `replaces`. One text is changed where it stands,
 * and anything more by writing the group around it anew.
 */
export function setNested(
  node: RouteNode,
  path: SettingPath,
  value: PropertyValue | undefined,
  replaces?: string,
): RouteEdit {
  const [outer, name] = [path.slice(0, -1), path.at(-1) ?? ''];
  if (outer.length === 0) return { type: 'setSetting', node, name, value, replaces };
  const group = groupAt(node, outer);
  const others = without(group, name, replaces ?? name);
  const isText = typeof own(group, name) === 'string';
  if (typeof value === 'string' && (isText || (own(group, name) === undefined && Object.keys(others).length > 0)))
    return { type: 'setProperty', node, path, value };
  if (value === undefined && isText && Object.keys(others).length > 0)
    return { type: 'setProperty', node, path, value };
  return setNested(node, outer, value === undefined ? others : { ...others, [name]: value });
}
