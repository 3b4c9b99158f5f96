import { groupOf, own, plainText, textOf, without, type Properties, type PropertyValue } from '../../../model/node';
import { encodeValue, parseUri, unwrapRaw } from '../../../model/uri';

// An end or a step of a Pipe, and the `uri` and `parameters` that Camel makes of it.

const KNATIVE_EVENT = 'org.apache.camel.event';

function mapTexts(properties: Properties, map: (text: string) => string): Properties {
  const entries = Object.entries(properties);
  return Object.fromEntries(entries.map(([name, value]) => [name, typeof value === 'string' ? map(value) : value]));
}

const withParameters = (uri: string, parameters: Properties): Properties =>
  Object.keys(parameters).length > 0 ? { uri, parameters } : { uri };

const isRaw = (text: string): boolean => unwrapRaw(text) !== undefined;

/** In a Pipe's properties `+` and `&` mean what they do in a URI, and `%` is only itself. */
const asParameters = (properties: Properties): Properties =>
  mapTexts(properties, (text) => (isRaw(text) ? text : text.replaceAll('%', '%25')));

function asProperty(parameter: string): string {
  if (isRaw(parameter) || !parameter.includes('%')) return parameter;
  return encodeValue(parseUri(`any:?value=${parameter}`).options.get('value') ?? '');
}

/** A Kamelet gets its values as they are, but for `&`, at which another parameter begins. */
function asKameletParameters(properties: Properties): Properties {
  const entries = Object.entries(properties).flatMap(([name, value]): [string, PropertyValue][] => {
    const isCut = typeof value === 'string' && value.includes('&') && !isRaw(value);
    return isCut ? [...parseUri(`kamelet:any?${name}=${value}`).options] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

const asKameletProperty = (text: string): string => (text.includes('&') && !isRaw(text) ? encodeValue(text) : text);

/** Undefined where it has neither a `uri` nor a `ref` that Camel knows. */
export function endpointOfPart(part: Properties): Properties | undefined {
  const ref = groupOf(part, 'ref') ?? {};
  const name = plainText(ref.name);
  const apiVersion = plainText(ref.apiVersion);
  const properties = groupOf(part, 'properties') ?? {};
  if (ref.kind === 'Kamelet') return withParameters(`kamelet:${name}`, asKameletParameters(properties));

  const parameters = asParameters(properties);
  if (ref.kind === 'KafkaTopic' && apiVersion.startsWith('kafka.strimzi.io/v1beta2'))
    return withParameters(`kafka:${name}`, parameters);
  if (ref.kind === 'Broker' && apiVersion.startsWith('eventing.knative.dev/v1')) {
    const type = textOf(properties, 'type') ?? KNATIVE_EVENT;
    return withParameters(`knative:event/${type}`, { ...without(parameters, 'type'), kind: 'Broker', name });
  }
  if (apiVersion.startsWith('messaging.knative.dev/v1')) return withParameters(`knative:channel/${name}`, parameters);
  const uri = textOf(part, 'uri');
  return uri === undefined ? undefined : withParameters(uri, parameters);
}

/** The `ref` or the `uri` for a URI. A `ref` that is there stays as long as it can say the same. */
function targetOf(uri: string, before: Properties): Properties {
  const ref = groupOf(before, 'ref');
  const [, scheme, name = ''] = /^(kamelet:|kafka:|knative:channel\/)([^?]*)$/.exec(uri) ?? [];
  const uriBefore = plainText(endpointOfPart(before)?.uri);
  if (ref && scheme !== undefined && uriBefore.startsWith(scheme)) return { ref: { ...ref, name } };
  if (ref && uri === uriBefore) return { ref };
  if (scheme === 'kamelet:') return { ref: { kind: 'Kamelet', apiVersion: 'camel.apache.org/v1', name } };
  return { uri };
}

/** The part that `before` must become to be that endpoint. */
export function partFor(endpoint: Properties, before: Properties = {}): Properties {
  const target = targetOf(plainText(endpoint.uri), before);
  const ref = groupOf(target, 'ref');
  const parameters = groupOf(endpoint, 'parameters') ?? {};
  const isBroker = ref?.kind === 'Broker';
  const written = Object.entries(groupOf(before, 'properties') ?? {});
  const read = groupOf(endpointOfPart(before), 'parameters') ?? {};
  const isUnchanged = ([name]: [string, PropertyValue]): boolean =>
    JSON.stringify(own(parameters, name)) === JSON.stringify(own(read, name));
  const changed = Object.fromEntries(Object.entries(parameters).filter((entry) => !isUnchanged(entry)));
  const all = {
    ...Object.fromEntries(written.filter(isUnchanged)),
    ...mapTexts(changed, ref?.kind === 'Kamelet' ? asKameletProperty : asProperty),
  };
  const properties = isBroker ? without(all, 'kind', 'name') : all;
  return {
    ...(isBroker ? { ref: { ...ref, name: plainText(parameters.name) } } : target),
    ...(Object.keys(properties).length > 0 && { properties }),
    ...without(before, 'ref', 'uri', 'properties'),
  };
}
