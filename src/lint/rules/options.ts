import { hadOption, leftCatalogInCamel4 } from '../../catalog/former';
import { jmsOptionStatus } from '../../catalog/jms-options';
import type { CatalogEntry, CatalogOption } from '../../catalog/types';
import type { Finding, Fix } from '../../engine/findings';
import { parseDuration } from '../../engine/reading/options';
import { isBefore, NEWEST_CAMEL, NEXT_CAMEL, type CamelVersion } from '../../model/camel-version';
import { isComputed } from '../../model/code-marks';
import { closest } from '../../model/names';
import { own } from '../../model/node';
import { rule, type Check, type Site } from '../subject';

// An endpoint's options against Camel's catalog.

interface Given {
  readonly site: Site;
  readonly name: string;
  readonly value: string;
  readonly component: CatalogEntry;
  readonly option: CatalogOption | undefined;
  readonly camel: CamelVersion | undefined;
}

const eachOption =
  (check: (given: Given) => Omit<Finding, 'node' | 'rule'> | undefined): Check =>
  ({ sites, components, context: { camel } }) =>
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
          camel,
          option: component.options.find((option) => option.name.toLowerCase() === plain),
        });
        return finding ? { node: site.node.id, ...finding } : [];
      });
    });

const removalOf = ({ site, name, option }: Given): { replacement: string; renamedTo?: string } | undefined => {
  const status = site.destination && !option ? jmsOptionStatus(name) : undefined;
  return status?.status === 'removed' ? status : undefined;
};

/** Camel 2 took any option that its classes had a setter for, and a later release has options of its own. */
const mayTakeUnlisted = (camel: CamelVersion | undefined): boolean =>
  camel !== undefined && (isBefore(camel, '3') || !isBefore(camel, NEXT_CAMEL));

export const removedOption = rule(
  { name: 'removed-option', needs: 'file' },
  eachOption((given) => {
    const { name, value, camel } = given;
    const removal = removalOf(given);
    if (!removal) return undefined;
    const renamedTo = name === 'acknowledgementMode' ? undefined : removal.renamedTo;
    return {
      kind: isBefore(camel, NEWEST_CAMEL) ? 'warning' : 'invalid',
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
  }),
);

/** What Camel 4 has for an option that it dropped. */
const SUCCESSORS: Readonly<Record<string, string>> = { 'xslt saxon': 'Use the component xslt-saxon.' };

const isUnknown = (given: Given): boolean => {
  const { site, name, component, option } = given;
  // A name with a dot sets a map or a nested object.
  if (option || component.takesAnyOption || /[.{$‹]/.test(name) || removalOf(given)) return false;
  return !(site.destination && jmsOptionStatus(name));
};

export const formerOption = rule(
  { name: 'older-camel', needs: 'file' },
  eachOption((given) => {
    const { name, component, camel = '' } = given;
    if (!isUnknown(given) || !hadOption(component.name, name, given.camel)) return undefined;
    const successor = own(SUCCESSORS, `${component.name} ${name}`) ?? '';
    const message = `This works on Camel ${camel}. In Camel ${NEWEST_CAMEL}, ${component.name} has no option "${name}". ${successor}`;
    return { kind: 'warning', message: message.trim() };
  }),
);

export const unknownOption = rule(
  { name: 'unknown-option', needs: 'file', replaces: [''] },
  eachOption((given) => {
    const { name, value, component, camel } = given;
    if (!isUnknown(given) || hadOption(component.name, name, camel)) return undefined;
    const names = component.options.map((known) => known.name);
    const guess = closest(name, names);
    const remedy = guess ? `Did you mean "${guess}"?` : 'Remove it.';
    const removal = [name, undefined] as const;
    const fix: Fix = guess
      ? { label: `Rename to ${guess}`, options: [removal, [guess, value]] }
      : { label: `Remove ${name}`, options: [removal] };
    if (leftCatalogInCamel4(component.name, name))
      return {
        kind: 'warning',
        message: `${component.name} no longer lists the option "${name}". Check that it still works.`,
      };
    if (!mayTakeUnlisted(camel)) {
      const message = `${component.name} has no option "${name}", and Camel does not start with it. ${remedy}`;
      return { kind: 'invalid', message, fix };
    }
    const doubt = `In Camel ${NEWEST_CAMEL}, ${component.name} has no option "${name}". Check that Camel ${camel ?? ''} has.`;
    return guess ? { kind: 'warning', message: `${doubt} ${remedy}`, fix } : { kind: 'warning', message: doubt };
  }),
);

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

export const optionType = rule(
  { name: 'option-type', needs: 'file' },
  eachOption(({ name, value, option, camel }) => {
    const isPlain = !isComputed(value) && !/^#|\?/.test(value);
    const expected = option && isPlain ? expectedOf(option, value.trim()) : undefined;
    if (expected === undefined) return undefined;
    const guess = closest(value, option?.type === 'boolean' ? ['true', 'false'] : (option?.choices ?? []));
    const fix: Pick<Finding, 'fix'> = guess ? { fix: { label: `Change to ${guess}`, options: [[name, guess]] } } : {};
    const wanted = `${name} must be ${expected}, not "${value}".`;
    // The choices of an option change from one release to the next.
    const mayHaveChanged = option?.type === 'enum' && (isBefore(camel, NEWEST_CAMEL) || mayTakeUnlisted(camel));
    if (mayHaveChanged) return { kind: 'warning', message: `In Camel ${NEWEST_CAMEL}, ${wanted}`, ...fix };
    return { kind: 'invalid', message: `${wanted} Camel does not start with it.`, ...fix };
  }),
);
