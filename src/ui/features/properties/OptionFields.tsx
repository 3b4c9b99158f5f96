import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import type { CatalogOption } from '../../../catalog/types';
import type { RouteEdit } from '../../../model/edit';
import type { Properties } from '../../../model/node';
import type { Picks } from '../../state/picks';
import { Field } from './Field';

export interface OptionGroup {
  readonly name: string;
  readonly options: readonly CatalogOption[];
  readonly values: ReadonlyMap<string, string>;
  /** Shown even when not set, as all that are required are. */
  readonly isProminent: (option: CatalogOption) => boolean;
  /** Options that stand together under a heading, set or not. */
  readonly sections?: Readonly<Record<string, readonly string[]>>;
  readonly statusOf?: (name: string) => string | undefined;
  readonly picksFor?: (option: CatalogOption) => Picks | undefined;
  readonly editFor: (name: string, value: string | undefined) => RouteEdit;
}

export function textValues(properties: Properties): Map<string, string> {
  return new Map(
    Object.entries(properties).flatMap(([name, value]) =>
      typeof value === 'string' && name !== 'uri' ? [[name, value] as const] : [],
    ),
  );
}

/** Camel's description of the option that is being edited. */
export const useHelp = create(() => ({ text: '' }));

export function Section({
  title,
  startsOpen,
  children,
}: {
  title: string;
  startsOpen: boolean;
  children: ReactNode;
}): ReactNode {
  const [open] = useState(startsOpen);
  return (
    <details open={open}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

/** What is set or matters most, then `children`, then everything else behind a search. */
export function OptionFields({
  groups,
  owner,
  children,
}: {
  groups: readonly OptionGroup[];
  /** Of a nested setting, whose options must not be taken for the step's. */
  owner?: string;
  children?: ReactNode;
}): ReactNode {
  const [search, setSearch] = useState('');
  const [open, setOpen] = useState(false);
  // A field stays where it was first touched, or it would move away under the caret.
  const [pinned, setPinned] = useState<
    ReadonlyMap<string, { option: CatalogOption; prominent: boolean; group: string }>
  >(new Map());

  const fields = groups.flatMap((group) => {
    const touched = [...pinned.values()].filter((pin) => pin.group === group.name).map(({ option }) => option.name);
    const unknown = [...new Set([...group.values.keys(), ...touched])].filter(
      (name) => !group.options.some((option) => option.name === name),
    );
    const options = [
      ...group.options,
      ...unknown.map((name): CatalogOption => ({ name, title: name, description: '', type: 'string', group: '' })),
    ];
    return options.map((option) => {
      const key = `${group.name} ${option.name}`;
      const matters = option.required === true || group.values.has(option.name) || group.isProminent(option);
      const prominent = pinned.get(key)?.prominent ?? matters;
      const field = (
        <div
          key={key}
          onFocus={() => {
            setPinned(new Map(pinned).set(key, { option, prominent, group: group.name }));
            useHelp.setState({ text: option.description || option.title });
          }}
        >
          <Field
            option={option}
            value={group.values.get(option.name)}
            status={group.statusOf?.(option.name)}
            picks={group.picksFor?.(option)}
            editFor={(value) => group.editFor(option.name, value)}
          />
        </div>
      );
      const section = Object.entries(group.sections ?? {}).find(([, names]) => names.includes(option.name))?.[0];
      return {
        prominent,
        section,
        isSet: group.values.has(option.name),
        field,
        words: `${option.name} ${option.title}`.toLowerCase(),
      };
    });
  });
  const others = fields.filter(({ prominent, section }) => !prominent && !section);
  const sections = groups.flatMap((group) => Object.keys(group.sections ?? {}));
  return (
    <>
      {fields.filter(({ prominent, section }) => prominent && !section).map(({ field }) => field)}
      {children}
      {sections.map((title) => {
        const members = fields.filter(({ section }) => section === title);
        return (
          members.length > 0 && (
            <Section key={title} title={title} startsOpen={members.some(({ isSet }) => isSet)}>
              {members.map(({ field }) => field)}
            </Section>
          )
        );
      })}
      {others.length > 0 && (
        <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>
            More options{owner && ` of ${owner}`} ({others.length})
          </summary>
          {others.length > 10 && (
            <input
              type="search"
              aria-label="Search options"
              placeholder="Search options"
              value={search}
              onChange={({ target }) => setSearch(target.value)}
            />
          )}
          {open && others.filter(({ words }) => words.includes(search.trim().toLowerCase())).map(({ field }) => field)}
        </details>
      )}
    </>
  );
}
