import { setEndpointOption } from '../../../catalog/endpoint';
import { kameletAt, kameletEndpointOf } from '../../../catalog/kamelets';
import type { CatalogOption, KameletSummary } from '../../../catalog/types';
import type { RouteEdit } from '../../../model/edit';
import { isProperties, listOf, plainText, textOf, type Properties, type RouteNode } from '../../../model/node';
import { hasQuery, withOption } from '../../../model/uri';
import { useCatalogEntry, useCatalogIndex } from '../../state/catalog';
import { useWorkspace } from '../../state/workspace/store';
import type { OptionGroup } from './OptionFields';

/** A form with no more than this shows them all. */
const FEW_OPTIONS = 6;

const signatureOf = ({ inherited, properties }: RouteNode): Properties => ({ ...inherited, ...properties });

/** A Kamelet or route template of the project, which comes before a stock one of its name. */
function useOwnTemplate(name: string | undefined): RouteNode | undefined {
  return useWorkspace(({ files }) => {
    if (name === undefined) return undefined;
    const entries = [...files.values()].flatMap(({ document }) => document?.nodes ?? []);
    return entries.find((node) => node.kind === 'routeTemplate' && signatureOf(node).id === name);
  });
}

function optionsOf(template: RouteNode): CatalogOption[] {
  const { templateParameter, parameters } = signatureOf(template);
  return listOf(templateParameter ?? parameters)
    .filter(isProperties)
    .map((parameter) => {
      const name = plainText(parameter.name);
      const defaultValue = textOf(parameter, 'defaultValue');
      const isRequired = defaultValue === undefined && parameter.required !== 'false';
      return {
        name,
        title: name,
        description: plainText(parameter.description),
        type: 'string',
        group: 'common',
        defaultValue,
        required: isRequired || undefined,
      };
    });
}

/** Camel takes what stands under `parameters` as it is, so they go there unless the URI has some already. */
function editOf(node: RouteNode, name: string, value: string | undefined, isYaml: boolean): RouteEdit {
  const key = node.kind === 'kamelet' ? 'name' : 'uri';
  const written = textOf(node.properties, key) ?? '';
  if (written === 'kamelet') return setEndpointOption(node, name, value, isYaml);
  if (isYaml && !hasQuery(written)) return { type: 'setProperty', node, path: ['parameters', name], value };
  return { type: 'setProperty', node, path: [key], value: withOption(written, name, value) };
}

function kameletOf(node: RouteNode): string | undefined {
  const endpoint = kameletEndpointOf(node);
  return endpoint && kameletAt(endpoint);
}

/** The title and description of the stock Kamelet that the node uses. */
export function useStockKamelet(node: RouteNode): KameletSummary | undefined {
  const name = kameletOf(node);
  const template = useOwnTemplate(name);
  const index = useCatalogIndex();
  return name === undefined || template ? undefined : index?.kamelets.find((kamelet) => kamelet.name === name);
}

/** The parameters of the Kamelet that the node uses. Undefined where it uses none that is known. */
export function useKameletOptions(node: RouteNode, isYaml: boolean): OptionGroup | undefined {
  const endpoint = kameletEndpointOf(node);
  const name = kameletOf(node);
  const template = useOwnTemplate(name);
  const summary = useStockKamelet(node);
  const stock = useCatalogEntry('kamelets', summary?.name);
  if (!endpoint || !(template ?? summary)) return undefined;
  const options = template ? optionsOf(template) : (stock?.options ?? []);
  return {
    name: `kamelet ${name ?? ''}`,
    options,
    values: endpoint.options,
    isProminent: () => options.length <= FEW_OPTIONS,
    editFor: (option, value) => editOf(node, option, value, isYaml),
  };
}

/** The files of the catalog that its form waits for. */
export function kameletEntriesFor(node: RouteNode): string[] {
  const name = kameletOf(node);
  return name ? ['index', `kamelets/${encodeURIComponent(name)}`] : [];
}
