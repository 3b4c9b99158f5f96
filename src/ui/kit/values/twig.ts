import type { TracedHeader, TracedValue } from '../../../trace/events';
import { structureOf } from '../../../trace/structure';
import { compare, unchanged, type Compared } from '../../../trace/structure/compare';
import type { Part } from '../../../trace/structure/part';
import type { Holder, Pointer } from '../../../trace/structure/pointers';

/** One line of a tree of values. */
export interface Twig {
  readonly name: string;
  /** Its name after those around it, for a screen reader. */
  readonly label: string;
  readonly value: TracedValue;
  readonly pointer: Pointer;
  readonly change?: Compared['change'];
  /** The text that a changed value had. */
  readonly before?: string;
  readonly isOpenAtFirst?: boolean;
  /** Asked when it is opened. */
  readonly children?: () => readonly Twig[] | Promise<readonly Twig[]>;
  readonly isList?: boolean;
  /** Whether it is Java's, whose type can be chosen. */
  readonly isTyped?: boolean;
  /** Each of these throws, or rejects, with the reason where it cannot be done. */
  readonly replace?: (value: TracedValue) => unknown;
  readonly remove?: () => unknown;
  readonly add?: (name: string) => unknown;
}

/** How one body, header, property or variable is changed. */
export interface Editing {
  readonly change: (value: TracedValue | undefined) => unknown;
  /** Where its objects can be looked into and changed, at any depth. */
  readonly objects?: {
    partsOf(path: readonly string[]): Promise<TracedHeader[]>;
    changePart(path: readonly string[], value: TracedValue | undefined): Promise<void>;
  };
}

export const EMPTY_TEXT: TracedValue = { type: 'String', text: '' };

/** A tree opens by itself as far as it has about so many lines. */
const OPEN_LINES = 24;

const nameOf = ({ name, position }: Part): string => (position === undefined ? name : `${name}[${String(position)}]`);

function summaryOf(part: Part): string {
  if (part.kind === 'value') return part.text;
  if (part.kind === 'list') return `${String(part.parts.length)} ${part.parts.length === 1 ? 'item' : 'items'}`;
  const inside = part.parts
    .slice(0, 8)
    .map((one) => (one.kind === 'value' ? `${one.name}: ${one.text.slice(0, 40)}` : one.name));
  return inside.join(', ');
}

function openLevelsOf(root: Part): number {
  let levels = 1;
  let lines = root.parts.length;
  for (let level = root.parts; level.length > 0; levels++) {
    level = level.flatMap(({ parts }) => parts);
    lines += level.length;
    if (lines > OPEN_LINES) break;
  }
  return levels;
}

function editsOf({ replacedBy, removed, extendedBy }: Part, { change }: Editing): Partial<Twig> {
  return {
    replace: replacedBy && ((value) => change(replacedBy(value))),
    remove: removed && (() => change(removed())),
    add: extendedBy && ((name) => change(extendedBy(name, EMPTY_TEXT))),
  };
}

interface Growing {
  readonly openLevels: number;
  readonly isCompared: boolean;
  readonly editing: Editing | undefined;
}

function twigOfPart(compared: Compared, around: Pointer, growing: Growing): Twig {
  const { part, change, before, parts, count } = compared;
  const path = [...around.path, part];
  const pointer = { ...around, path };
  const isOpenAtFirst = growing.isCompared ? count > 0 : path.length <= growing.openLevels;
  return {
    name: nameOf(part),
    label: path.slice(1).map(nameOf).join('.'),
    value: { type: part.type, text: summaryOf(part) },
    pointer,
    change,
    before: before?.text,
    isOpenAtFirst: isOpenAtFirst || path.length === 1,
    children: part.kind === 'value' ? undefined : () => parts.map((inner) => twigOfPart(inner, pointer, growing)),
    isList: part.kind === 'list',
    isTyped: around.format === 'collection',
    ...(growing.editing && editsOf(part, growing.editing)),
  };
}

const isList = ({ text }: TracedValue): boolean => text.startsWith('[');
const isMap = ({ type }: { type: string }): boolean => /Map\w*$|^Hashtable$|^Properties$/.test(type);

function twigOfObject([name, value]: TracedHeader, around: Pointer, objects: NonNullable<Editing['objects']>): Twig {
  const isObject = value.form === 'object';
  const kind = isList(value) ? 'list' : 'map';
  const path = [
    ...around.path,
    { name, kind: isObject ? kind : 'value', type: value.type, text: '', parts: [] } as const,
  ];
  const names = path.slice(1).map((part) => part.name);
  const outer = around.path.at(-1);
  const isEntry = outer !== undefined && (outer.kind === 'list' || isMap(outer));
  const format = outer?.kind === 'map' && !isMap(outer) ? 'object' : around.format;
  const pointer = { ...around, format, path };
  const children = async (): Promise<Twig[]> =>
    (await objects.partsOf(names)).map((part) => twigOfObject(part, pointer, objects));
  const canGrow = isObject && (isList(value) || isMap(value));
  return {
    name,
    label: names.join('.'),
    value,
    pointer,
    isOpenAtFirst: path.length === 1,
    children: isObject ? children : undefined,
    isList: isList(value),
    isTyped: true,
    replace: isObject || value.form === 'unread' || value.cut ? undefined : (other) => objects.changePart(names, other),
    remove: isEntry ? () => objects.changePart(names, undefined) : undefined,
    add: canGrow ? (key) => objects.changePart([...names, key], EMPTY_TEXT) : undefined,
  };
}

/** The root of a value that has a structure. With `before`, what differs from that is marked and opened. */
export function treeOfValue(
  holder: Holder,
  value: TracedValue,
  before?: TracedValue,
  editing?: Editing,
): Twig | undefined {
  if (value.form === 'object' && editing?.objects)
    return twigOfObject(['', value], { holder, format: 'collection', path: [] }, editing.objects);
  const structure = structureOf(value);
  if (!structure) return undefined;
  const old = before && structureOf(before);
  const compared = old && compare(old, structure);
  const growing = {
    openLevels: openLevelsOf(structure.root),
    isCompared: compared !== undefined && compared.count > 0,
    // A trace has only the text of an object.
    editing: value.form === 'object' ? undefined : editing,
  };
  return twigOfPart(compared ?? unchanged(structure.root), { holder, format: structure.format, path: [] }, growing);
}

/** The line of a header, a property or a variable. */
export function twigOfEntry(holder: Exclude<Holder, 'body'>, value: TracedValue, editing?: Editing): Twig {
  const tree = treeOfValue(holder, value, undefined, editing);
  const isText = !value.parts && value.form !== 'object' && value.form !== 'unread' && !value.cut;
  return {
    ...tree,
    name: holder.name,
    label: holder.name,
    value,
    pointer: { holder, format: undefined, path: [] },
    isOpenAtFirst: false,
    isTyped: true,
    replace: editing && isText ? editing.change : undefined,
    remove: editing && (() => editing.change(undefined)),
  };
}
