import { formatOf } from '../../model/format';
import { isSend, rule, type Site } from '../subject';

/** A name that is compared with a number or a Boolean. */
const COMPARED =
  /([\p{L}_$][\p{L}\w$]*)\s*(?:(?:<>|[<>]=?|=)\s*(?:[-+]?\.?\d|(?:true|false)\b)|(?:not\s+)?between\b)/giu;

/** Whether the step sets its header to what is surely a String. In Java, `constant(7)` is not. */
function setsText({ node: { expression }, file }: Site): boolean {
  if (!expression || 'resultType' in expression.options || formatOf(file.path) === 'java') return false;
  return expression.language === 'constant' || (expression.language === 'simple' && !expression.text.includes('${'));
}

/** The `setHeader` steps that come before a send to the consumer's destination, in the same route. */
function settersBefore(consumer: Site, sites: readonly Site[]): Site[] {
  const sends = sites.filter(
    (site) => isSend(site) && site.destination?.toString() === consumer.destination?.toString(),
  );
  return sends.flatMap((send) =>
    sites
      .slice(0, sites.indexOf(send))
      .filter(({ node, route }) => route === send.route && /^(set|convert)Header/.test(node.kind)),
  );
}

export const selectorType = rule({ name: 'selector-type', needs: 'module' }, ({ sites }) =>
  sites.flatMap((site) => {
    const selector = site.node.kind === 'from' && site.destination ? site.endpoint?.options.get('selector') : undefined;
    const names = [...(selector ?? '').replace(/'[^']*'/g, "''").matchAll(COMPARED)].map(([, name]) => name);
    const setters = names.length > 0 ? settersBefore(site, sites) : [];
    return [...new Set(names)].flatMap((name = '') => {
      const last = setters.findLast(({ node }) => node.properties.name === name);
      if (!last || !setsText(last)) return [];
      const message = `A route sets "${name}" as text, which this selector never takes for a number or a Boolean. Give the header a resultType such as Integer, or compare with text in quotes.`;
      return { node: site.node.id, kind: 'warning', message };
    });
  }),
);
