import type { RouteEdit, SettingPath } from './edit';
import { isProperties, listOf, own, type Properties, type PropertyValue, type RouteNode } from './node';

// Settings inside settings, such as a redelivery policy's delay.

export function valueAt({ properties }: Pick<RouteNode, 'properties'>, path: SettingPath): PropertyValue | undefined {
  return path.reduce<PropertyValue | undefined>(
    // XML cannot tell a list of one from its item.
    (at, step) => (typeof step === 'number' ? listOf(at)[step] : isProperties(at) ? own(at, step) : undefined),
    properties,
  );
}

export function groupAt(node: RouteNode, path: SettingPath): Properties {
  const value = valueAt(node, path);
  return isProperties(value) ? value : {};
}

/** Sets the value at `path`, whose last name may take the place of `replaces`. Groups that are missing are made. */
export function setNested(
  node: RouteNode,
  path: SettingPath,
  value: PropertyValue | undefined,
  replaces?: string,
): RouteEdit {
  const [outer, step = ''] = [path.slice(0, -1), path.at(-1)];
  const holder = valueAt(node, outer);
  if (typeof step === 'number') {
    // The first item makes the list, and the last takes it away.
    const others = listOf(holder).length - (value === undefined ? 1 : 0);
    if (others === 0) return setNested(node, outer, value === undefined ? undefined : [value]);
  } else if (value === undefined ? holder === undefined : !isProperties(holder))
    return setNested(node, outer, value === undefined ? undefined : { [step]: value });
  // An edit of one text is the only kind that Java can take too.
  const isText = typeof (value ?? valueAt(node, path)) === 'string' && typeof step === 'string' && outer.length > 0;
  const emptiesGroup = value === undefined && Object.keys(groupAt(node, outer)).length === 1;
  return isText && !emptiesGroup && typeof value !== 'object'
    ? { type: 'setProperty', node, path, value }
    : { type: 'setSetting', node, path, value, replaces };
}
