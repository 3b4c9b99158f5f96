import type { SettingPath } from '../../../model/edit';
import { isProperties, own, without, type Properties, type PropertyValue } from '../../../model/node';
import type { TextEdit } from '../../../model/source';
import type { YamlEditor } from '../editor';
import type { YamlPath } from '../syntax';

/** One edit, of the text as those before it have left it. */
export type Change = (yaml: YamlEditor) => TextEdit[];

/** A copy with one setting changed. An undefined value removes it. */
export function withSetting(properties: Properties, path: SettingPath, value: PropertyValue | undefined): Properties {
  const name = String(path[0]);
  if (path.length === 1) return value === undefined ? without(properties, name) : { ...properties, [name]: value };
  const inner = own(properties, name);
  return { ...properties, [name]: withSetting(isProperties(inner) ? inner : {}, path.slice(1), value) };
}

/** Touches only what differs. Keys are added before others go, so that no mapping is ever empty. */
export function changesBetween(
  path: YamlPath,
  before: PropertyValue | undefined,
  after: PropertyValue | undefined,
): Change[] {
  if (JSON.stringify(before) === JSON.stringify(after)) return [];
  if (after === undefined) return [(yaml) => yaml.remove(path)];
  if (!isProperties(before) || !isProperties(after)) return [(yaml) => yaml.set(path, after)];
  const names = new Set([...Object.keys(after), ...Object.keys(before)]);
  return [...names].flatMap((name) => changesBetween([...path, name], own(before, name), own(after, name)));
}

export function applied(yaml: YamlEditor, [first, ...rest]: readonly Change[]): TextEdit[] {
  const edits = first?.(yaml) ?? [];
  return rest.length === 0 ? edits : yaml.inTurn(edits, (changed) => applied(changed, rest));
}
