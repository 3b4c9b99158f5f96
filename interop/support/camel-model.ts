import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { endpointOf } from '../../src/catalog/endpoint';
import { parseUri } from '../../src/model/uri';

// Camel's dumps, without the differences that no route can tell.

const HANDLER = /^(onException|onCompletion|intercept)/;
/** What the Java DSL writes out, and the other formats leave to the default. */
const DEFAULTS =
  /^(customId|sourceL\w+|xmlns)=|^(aggregateOnException|shareUnitOfWork|skipFirst|includeTokens|regex|onCompleteOnly|onFailureOnly|roundRobin|sticky|pretty|trimResult)=false$|^(timeout|maximumFailoverAttempts)=-1$|^required=true$|^backOffMultiplier=2$/;

function valueOf(name: string, value: string) {
  // YAML's `parameters` reach the dump sorted and encoded, and with the path among them where the component is not here.
  if (name === 'uri') {
    const { scheme, path, options } = parseUri(value.trim());
    const endpoint = endpointOf({
      properties: { uri: path ? `${scheme}:${path}` : scheme, parameters: Object.fromEntries(options) },
    });
    const plainPath = decodeURIComponent(endpoint.path.replace(/%(?![\dA-F]{2})/g, '%25'));
    return [scheme, plainPath, ...[...endpoint.options].sort()].join(' ');
  }
  return /^(type|resultType)$/.test(name) ? value.replace(/^java\.lang\./, '') : value;
}

function treeOf(element: XmlElement) {
  const attributes = Object.entries(element.attributes).filter(([name, value]) => !DEFAULTS.test(`${name}=${value}`));
  const inside = element.children.filter((child) => child instanceof XmlElement).flatMap(treeOf);
  if (element.name === 'properties') inside.sort((a, b) => a['@key'].localeCompare(b['@key']));
  const node = {
    name: element.name,
    ...Object.fromEntries(attributes.map(([name, value]) => [`@${name}`, valueOf(name, value)])),
    ...(element.text.trim() && inside.every(({ name }) => name === 'namespace') && { text: element.text.trim() }),
    inside,
  };
  // What has a default value need not be given.
  if ('@defaultValue' in node) delete node['@required'];
  if (element.parent.name === 'deadLetterChannel' && node['@logExhausted'] === 'false') delete node['@logExhausted'];
  if (element.name === 'redeliveryPolicy' && Object.keys(node).length === 2) return [];
  // In Java the steps after `transacted` stand inside it, as Camel puts them in the end anyway.
  return element.name === 'transacted' ? [{ ...node, inside: [] }, ...inside] : [node];
}

/** Each route holds the handlers that apply to it, whether they stood in it, in the file or in a configuration of the export. */
export function modelOf(dumps: string[]) {
  const entries = dumps.flatMap((dump) => treeOf(parseXml(dump).root));
  const isOurs = (id = '') => id.endsWith('-handlers');
  const handlersOf = (id) => entries.find((entry) => entry['@id'] === id && entry.name === 'routeConfiguration').inside;
  const inOrder = (list) => list.toSorted((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
  return entries
    .filter((entry) => !HANDLER.test(entry.name) && !isOurs(entry['@id']))
    .map((entry) => {
      if (entry.name === 'rest') return { ...entry, inside: inOrder(entry.inside) };
      if (entry.name !== 'route') return entry;
      const { '@routeConfigurationId': ids = '', inside, ...route } = entry;
      const handlers = [...entries, ...inside, ...ids.split(',').filter(isOurs).flatMap(handlersOf)];
      return {
        ...route,
        configurations: ids.split(',').filter((id) => id && !isOurs(id)),
        handlers: inOrder(handlers.filter(({ name }) => HANDLER.test(name))),
        inside: inside.filter(({ name }) => !HANDLER.test(name)),
      };
    })
    .toSorted((a, b) => a.name.localeCompare(b.name));
}

/** Leaves out the attributes and elements that `isLeftOut` names, at any depth. */
export function modelWithout(model, isLeftOut: (name: string) => boolean) {
  if (Array.isArray(model))
    return model.filter((item) => !isLeftOut(item.name ?? '')).map((item) => modelWithout(item, isLeftOut));
  if (typeof model !== 'object') return model;
  return Object.fromEntries(
    Object.entries(model).flatMap(([key, value]) => (isLeftOut(key) ? [] : [[key, modelWithout(value, isLeftOut)]])),
  );
}
