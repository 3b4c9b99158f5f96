import { addressOf } from '../catalog/endpoint';
import { isAmqpScheme, isJmsScheme } from '../catalog/jms-options';
import { jbiAddress } from '../engine/components/jbi';
import { Program } from '../engine/program';
import { hasWildcard, matchesWords } from '../expressions/wildcards';
import { Destination } from '../messaging/destination';
import { parseUri } from '../model/uri';
import { groupOf, listOf, plainText, type NodeId, type RouteNode } from '../model/node';
import { withKnownValues, type PlaceholderSources } from '../model/placeholders';
import type { Binding } from './bindings';
import { patternOf, sitesOf, type Site } from './subject';

export interface Stop {
  readonly id: string;
  readonly type: 'route' | 'queue' | 'topic' | 'exchange' | 'direct' | 'seda' | 'jbi' | 'outside';
  readonly name: string;
  /** For a route: its file, and its `from`. */
  readonly file?: string;
  readonly node?: NodeId;
}

export interface Track {
  readonly from: string;
  readonly to: string;
  /** The step that sends, or the `from` that consumes. */
  readonly node: NodeId;
  readonly file: string;
  readonly role: 'send' | 'request' | 'consume' | 'reply';
  readonly label?: string;
  readonly binding?: Binding;
}

/** All routes of a project, joined through what they send to and consume. */
export interface Topology {
  readonly stops: readonly Stop[];
  readonly tracks: readonly Track[];
}

function stopAt({ endpoint, destination }: Site): Stop | undefined {
  if (!endpoint || /^(log|mock|bean|class|timer)$/.test(endpoint.scheme) || endpoint.path === '') return undefined;
  const stop = (type: Stop['type'], name: string): Stop => ({ id: `${type} ${name}`, type, name });
  const { scheme, path } = endpoint;
  if (destination) return stop(destination.type.endsWith('topic') ? 'topic' : 'queue', destination.name);
  if (isAmqpScheme(scheme)) return stop('exchange', path.replace(/^.*\//, ''));
  if (scheme === 'jbi')
    return stop(
      'jbi',
      jbiAddress(path)
        ?.service.replace(/.*\}endpoint$/, path)
        .replace(/^name:/, '')
        .replace(/^(\{.*\})(.*)/, '$2 $1') ?? path,
    );
  return scheme === 'direct' || scheme === 'seda'
    ? stop(scheme, path)
    : stop('outside', addressOf(endpoint).replace(/[^/:]*:[^/:]*@/, ''));
}

/** The sends that are written otherwise than as a `uri`. */
function otherSends(site: Site, { properties }: PlaceholderSources): Site[] {
  const { kind, expression, properties: own } = site.node;
  const listed =
    expression?.language === 'constant' && /^(enrich|recipientList|routingSlip)$/.test(kind)
      ? expression.text.split(',')
      : [];
  const deadLetters = groupOf(groupOf(own, 'errorHandler'), 'deadLetterChannel')?.deadLetterUri;
  return [...listed, ...listOf(deadLetters).map(plainText)].map((uri) => {
    const endpoint = parseUri(withKnownValues(uri.trim(), properties));
    return {
      ...site,
      endpoint,
      destination: isJmsScheme(endpoint.scheme) ? Destination.parse(endpoint.path) : undefined,
    };
  });
}

/** Whether what is sent to one reaches the consumers of the other, which has another name. */
const feeds = (sent: Stop, consumed: Stop): boolean =>
  (sent.type === consumed.type && hasWildcard(consumed.name) && matchesWords(consumed.name, sent.name, '>')) ||
  (sent.type === 'topic' &&
    consumed.type === 'queue' &&
    /^Consumer\.[^.]+\.(VirtualTopic\..*)/.exec(consumed.name)?.[1] === sent.name);

export function topologyOf(
  files: ReadonlyMap<string, readonly RouteNode[]>,
  placeholders: PlaceholderSources,
): Topology {
  const [stops, tracks] = [new Map<string, Stop>(), [] as Track[]];
  const known = (stop: Stop): string => (stops.set(stop.id, stops.get(stop.id) ?? stop), stop.id);
  for (const [file, nodes] of files)
    for (const site of sitesOf(new Program([nodes]), placeholders).flatMap((own) => [
      own,
      ...otherSends(own, placeholders),
    ])) {
      const { node, top, route = top, endpoint } = site;
      if (!endpoint) continue;
      const first = route.children[0]?.kind === 'from' ? route.children[0] : route;
      const owner = known({
        id: route.id,
        type: 'route',
        name:
          plainText(route.properties.id) ||
          plainText(route.properties.path) ||
          (node.kind === 'from' ? addressOf(endpoint) : route.kind),
        file,
        node: first.id,
      });
      const stop = stopAt(site);
      if (!stop) continue;
      const [place, at, key] = [known(stop), { node: node.id, file }, endpoint.options.get('routingKey')];
      const binding =
        stop.type === 'exchange'
          ? { type: endpoint.options.get('exchangeType') ?? 'direct', key: key ?? '' }
          : undefined;
      const asks =
        patternOf(site) === 'InOut' || (patternOf(site) === undefined && endpoint.options.has('requestTimeout'));
      if (node.kind === 'from')
        tracks.push({
          from: place,
          to: owner,
          ...at,
          role: 'consume',
          binding,
          label: binding ? key : endpoint.options.get('selector'),
        });
      else
        tracks.push({
          from: owner,
          to: place,
          ...at,
          role: asks ? 'request' : 'send',
          label: asks ? (endpoint.options.get('replyTo') ?? key) : key,
        });
    }
  const stopOf = (id: string): Stop => stops.get(id) as Stop;
  const sends = tracks.filter(({ role }) => role !== 'consume');
  for (const consumer of tracks.filter(({ role }) => role === 'consume'))
    for (const send of sends) {
      const isFed = send.to !== consumer.from && feeds(stopOf(send.to), stopOf(consumer.from));
      if (isFed && !tracks.some(({ from, to }) => from === send.to && to === consumer.to))
        tracks.push({ ...consumer, from: send.to, label: stopOf(consumer.from).name });
      if (send.role === 'request' && (isFed || send.to === consumer.from))
        tracks.push({
          ...send,
          from: consumer.to,
          to: send.from,
          role: 'reply',
          label: `reply${send.label && stopOf(send.to).type !== 'exchange' ? ` via ${send.label}` : ''}`,
        });
    }
  return { stops: [...stops.values()], tracks };
}
