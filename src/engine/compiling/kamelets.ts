import { schemeOfClass } from '../../catalog/component-classes';
import { closest } from '../../model/names';
import { own, plainText, type NodeDraft, type NodeId, type RouteNode } from '../../model/node';
import type { PlaceholderSources } from '../../model/placeholders';
import type { Endpoint } from '../../model/uri';
import { CompileError, invalid, missingValue, type Finding, type Report } from '../findings';
import { pairsIn } from '../reading/program';
import { library } from './libraries';

// What is particular to a use of a Kamelet, and to Camel's stock ones.

const STOCK = 'stock:';

/** The endpoint's own options, which are no parameters of the Kamelet. */
const OF_ENDPOINT =
  /^(templateId|routeId|location|uuid|block|timeout|failIfNoConsumers|noErrorHandler|lazyStartProducer|bridgeErrorHandler|exceptionHandler|exchangePattern)$/;

/** A node of a stock Kamelet's template, which is in no file. */
export const isStockNode = (id: NodeId): boolean => id.startsWith(STOCK);

function nodeOf(draft: NodeDraft, id: string): RouteNode {
  const children = draft.children.map((child, index) => nodeOf(child, `${id}.${String(index)}`));
  return { ...draft, id: id as NodeId, range: { start: 0, end: 0 }, children };
}

export function stockTemplate(name: string): RouteNode | undefined {
  const draft = own(library('kamelets'), name);
  return draft && nodeOf(draft, STOCK + name);
}

export function noSuchKamelet(name: string): CompileError {
  const meant = closest(name, Object.keys(library('kamelets')));
  const hint = meant === undefined ? '' : ` Did you mean "${meant}"?`;
  return new CompileError('unsupported', `The Kamelet ${name} is no stock one, and its file does not run.${hint}`);
}

/** Those of the URI, after those that the values give to every use of the Kamelet, or to the one of that route id. */
export function parametersAt(name: string, endpoint: Endpoint, sources: PlaceholderSources): Map<string, string> {
  const routeId = endpoint.options.get('routeId') ?? endpoint.path.split('/')[1];
  const prefixes = [`camel.kamelet.${name}.`, ...(routeId ? [`camel.kamelet.${name}.${routeId}.`] : [])];
  const values = [...sources.properties, ...(sources.overrides ?? [])];
  const given = prefixes.flatMap((prefix) =>
    values.filter(([key]) => key.startsWith(prefix)).map(([key, value]) => [key.slice(prefix.length), value] as const),
  );
  return new Map([...given, ...endpoint.options]);
}

/** Camel takes any parameter, so a misspelt one goes unnoticed. */
export function reportUnknownParameters(
  name: string,
  template: RouteNode,
  { options }: Endpoint,
  report: Report,
): void {
  const known = pairsIn(template.properties, 'templateParameter', 'name', 'name').map(([parameter]) => parameter);
  for (const [option, value] of options) {
    if (known.includes(option) || OF_ENDPOINT.test(option)) continue;
    const meant = closest(option, known);
    const removal = [option, undefined] as const;
    const hint = meant === undefined ? '' : ` Did you mean "${meant}"?`;
    report({
      kind: 'warning',
      rule: 'unknown-parameter',
      message: `The Kamelet ${name} has no parameter "${option}", and Camel ignores it.${hint}`,
      fix:
        meant === undefined
          ? { label: `Remove ${option}`, options: [removal] }
          : { label: `Rename to ${meant}`, options: [removal, [meant, value]] },
    });
  }
}

/** Some templates set up a component as a bean, under a name that would tell the user nothing. */
function ownComponentOf({ properties }: RouteNode): string | undefined {
  const types = pairsIn(properties, 'templateBean', 'name', 'type').map(([, type]) => type);
  return types.map(schemeOfClass).find((scheme) => scheme !== undefined);
}

/** A stock Kamelet runs whole or not at all. Undefined where nothing that was found in its template stops it. */
export function obstacleIn(template: RouteNode, findings: readonly Finding[]): CompileError | undefined {
  const name = plainText(template.properties.id);
  const beyond = findings.find(({ kind }) => kind === 'unsupported');
  if (beyond) {
    const component = ownComponentOf(template);
    const [firstSentence = ''] = beyond.message.split(/(?<=\.) /, 1);
    const reason = component === undefined ? firstSentence : `Signalbox cannot run the ${component} component.`;
    return new CompileError('unsupported', `${reason} The Kamelet ${name} needs that.`);
  }
  const error = findings.find(({ kind }) => kind === 'invalid');
  if (!error) return undefined;
  if (error.missing === undefined) return invalid(`In the Kamelet ${name}: ${error.message}`);
  return missingValue(`The Kamelet ${name} needs the parameter "${error.missing}".`, error.missing);
}
