import { jmsOptionStatus } from '../../catalog/jms-options';
import type { CatalogEntry, CatalogOption } from '../../catalog/types';
import type { Finding } from '../../engine/findings';
import { parseDuration } from '../../engine/options';
import { closest } from '../../model/names';
import type { Rule, Site } from '../subject';

// An endpoint's options against Camel's catalog.

interface Given {
  readonly site: Site;
  readonly name: string;
  readonly value: string;
  readonly component: CatalogEntry;
  readonly option: CatalogOption | undefined;
}

const eachOption =
  (check: (given: Given) => Omit<Finding, 'node' | 'rule'> | undefined): Rule =>
  ({ sites, components }) =>
    sites.flatMap((site) => {
      const component = components.get(site.endpoint?.scheme ?? '');
      if (!component) return [];
      return [...(site.endpoint?.options ?? [])].flatMap(([name, value]) => {
        const plain = name.replaceAll('-', '').toLowerCase();
        const finding = check({
          site,
          name,
          value,
          component,
          option: component.options.find((option) => option.name.toLowerCase() === plain),
        });
        return finding ? { node: site.node.id, ...finding } : [];
      });
    });

const removalOf = ({ site, name, option }: Given): { replacement: string; renamedTo?: string } | undefined => {
  const status = site.destination && !option ? jmsOptionStatus(name) : undefined;
  return status?.status === 'removed' ? status : undefined;
};

export const removedOption = eachOption((given) => {
  const { name, value } = given;
  const removal = removalOf(given);
  if (!removal) return undefined;
  const renamedTo = name === 'acknowledgementMode' ? undefined : removal.renamedTo;
  return {
    kind: 'invalid',
    message: `Camel 4 has no option "${name}", and does not start with it. ${removal.replacement}`,
    fix: renamedTo
      ? {
          label: `Rename to ${renamedTo}`,
          options: [
            [name, undefined],
            [renamedTo, value],
          ],
        }
      : { label: `Remove ${name}`, options: [[name, undefined]] },
  };
});

export const unknownOption = eachOption((given) => {
  const { site, name, value, component, option } = given;
  // A name with a dot sets a map or a nested object.
  if (
    option ||
    component.takesAnyOption ||
    /[.{$]/.test(name) ||
    removalOf(given) ||
    (site.destination && jmsOptionStatus(name))
  )
    return undefined;
  const guess = closest(
    name,
    component.options.map((known) => known.name),
  );
  return {
    kind: 'invalid',
    message: `${component.name} has no option "${name}", and Camel does not start with it. ${guess ? `Did you mean "${guess}"?` : 'Remove it.'}`,
    fix: guess
      ? {
          label: `Rename to ${guess}`,
          options: [
            [name, undefined],
            [guess, value],
          ],
        }
      : { label: `Remove ${name}`, options: [[name, undefined]] },
  };
});

function expectedOf({ type, choices }: CatalogOption, value: string): string | undefined {
  const squeezed = (text: string): string => text.replace(/[-_]/g, '').toLowerCase();
  if (type === 'boolean') return /^(true|false)$/i.test(value) ? undefined : 'true or false';
  if (type === 'integer' || type === 'duration')
    return parseDuration(value) === undefined
      ? type === 'integer'
        ? 'a whole number'
        : 'a duration such as 500 or 30s'
      : undefined;
  return type === 'enum' && choices && !choices.some((choice) => squeezed(choice) === squeezed(value))
    ? `one of ${choices.slice(0, 12).join(', ')}`
    : undefined;
}

export const optionType = eachOption(({ name, value, option }) => {
  const expected = option && !/^#|\{\{|\$\{|\?/.test(value) ? expectedOf(option, value.trim()) : undefined;
  const guess = closest(value, option?.type === 'boolean' ? ['true', 'false'] : (option?.choices ?? []));
  return expected === undefined
    ? undefined
    : {
        kind: 'invalid',
        message: `${name} must be ${expected}, not "${value}". Camel does not start with it.`,
        ...(guess && { fix: { label: `Change to ${guess}`, options: [[name, guess]] } }),
      };
});
