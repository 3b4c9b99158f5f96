import { addressOf } from '../catalog/endpoint';
import { isAmqpScheme, isJmsScheme } from '../catalog/jms-options';
import { jbiAddress } from '../engine/components/jbi';
import { hasWildcard, matchesWords } from '../expressions/wildcards';
import { Destination } from '../messaging/destination';
import { isComputed } from '../model/code-marks';
import { groupOf, listOf, plainText, without, type NodeId, type RouteNode } from '../model/node';
import { withKnownValues } from '../model/placeholders';
import { specificationOf } from '../model/rest';
import { parseUri, type Endpoint } from '../model/uri';
import type { ProjectFile } from '../project/project';
import type { Binding } from './bindings';
import { directNamesOf } from './contracts';
import { Definitions } from './definitions';
import { grouped, patternOf, sitesOf, type Site } from './subject';

export interface Stop {
  readonly id: string;
  /** The kind of an `unknown` one is in a value that comes only at deployment. */
  readonly type: 'route' | 'queue' | 'topic' | 'exchange' | 'direct' | 'seda' | 'jbi' | 'outside' | 'unknown';
  readonly name: string;
  /** The folder of its module. Undefined for what all modules share. */
  readonly module?: string;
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

/** What JVMs know of the routes, and the files do not. */
export interface RunningRoutes {
  readonly endpoints: ReadonlyMap<NodeId, string>;
  /** Routes that have no file. */
  readonly more: readonly ProjectFile[];
}

const shared = (type: Stop['type'], name: string): Stop => ({ id: `${type} ${name}`, type, name });

function jbiName(path: string): string {
  const service = jbiAddress(path)?.service.replace(/.*\}endpoint$/, path);
  return service?.replace(/^name:/, '').replace(/^(\{.*\})(.*)/, '$2 $1') ?? path;
}

function stopAt({ file, destination }: Site, endpoint: Endpoint): Stop | undefined {
  const { scheme, path } = endpoint;
  if (isComputed(scheme)) return shared('unknown', addressOf(endpoint));
  if (/^(log|mock|bean|class|timer)$/.test(scheme) || path === '') return undefined;
  if (destination) return shared(destination.type.endsWith('topic') ? 'topic' : 'queue', destination.name);
  if (isAmqpScheme(scheme)) return shared('exchange', path.replace(/^.*\//, ''));
  if (scheme === 'jbi') return shared('jbi', jbiName(path));
  if (scheme !== 'direct' && scheme !== 'seda')
    return shared('outside', addressOf(endpoint).replace(/[^/:]*:[^/:]*@/, ''));
  const module = file.context.folder;
  return { id: `${scheme} ${path} ${module}`, type: scheme, name: path, module };
}

function routeStop({ file, node, top, route = top }: Site, endpoint: Endpoint): Stop {
  const first = route.children[0]?.kind === 'from' ? route.children[0] : route;
  const unnamed = node.kind === 'from' ? addressOf(endpoint) : route.kind;
  const name = plainText(route.properties.id) || plainText(route.properties.path) || specificationOf(route) || unnamed;
  return { id: route.id, type: 'route', name, module: file.context.folder, file: file.path, node: first.id };
}

/** The sends that are written otherwise than as a `uri`. */
function otherSends(site: Site): Site[] {
  const { kind, expression, properties } = site.node;
  const isListed = expression?.language === 'constant' && /^(enrich|recipientList|routingSlip)$/.test(kind);
  const deadLetters = groupOf(groupOf(properties, 'errorHandler'), 'deadLetterChannel')?.deadLetterUri;
  const listed = isListed ? expression.text.split(',') : [];
  const operations = directNamesOf(site).map((name) => `direct:${name}`);
  return [...listed, ...listOf(deadLetters).map(plainText), ...operations].map((uri) => {
    const endpoint = parseUri(withKnownValues(uri.trim(), site.file.context.placeholders));
    const destination = isJmsScheme(site.componentBehind(endpoint.scheme))
      ? Destination.parse(endpoint.path)
      : undefined;
    return { ...site, endpoint, destination };
  });
}

function trackOf(site: Site, { options }: Endpoint, route: Stop, place: Stop): Track {
  const at = { node: site.node.id, file: site.file.path };
  const key = options.get('routingKey');
  if (site.node.kind === 'from') {
    const binding =
      place.type === 'exchange' ? { type: options.get('exchangeType') ?? 'direct', key: key ?? '' } : undefined;
    const label = binding ? key : options.get('selector');
    return { from: place.id, to: route.id, ...at, role: 'consume', binding, label };
  }
  const asks = (patternOf(site) ?? (options.has('requestTimeout') && 'InOut')) === 'InOut';
  const label = asks ? (options.get('replyTo') ?? key) : key;
  return { from: route.id, to: place.id, ...at, role: asks ? 'request' : 'send', label };
}

const virtualTopicOf = ({ type, name }: Stop): string | undefined =>
  type === 'queue' ? /^Consumer\.[^.]+\.(VirtualTopic\..*)/.exec(name)?.[1] : undefined;

/** Whether what is sent to one reaches the consumers of the other, which has another name. */
function feeds(sent: Stop, consumed: Stop): boolean {
  if (sent.type === 'topic' && virtualTopicOf(consumed) === sent.name) return true;
  const isAlike = sent !== consumed && sent.type === consumed.type && sent.module === consumed.module;
  return isAlike && hasWildcard(consumed.name) && matchesWords(consumed.name, sent.name, '>');
}

/** The ways through wildcards and virtual topics, and the replies to requests. */
function impliedTracks(stops: ReadonlyMap<string, Stop>, tracks: readonly Track[]): Track[] {
  const sends = tracks.filter(({ role }) => role !== 'consume');
  const sendsTo = new Map(
    grouped(sends, ({ to }) => to).map((group) => [stops.get(group[0]?.to ?? '') as Stop, group]),
  );
  return tracks
    .filter(({ role }) => role === 'consume')
    .flatMap((consumer) => {
      const consumed = stops.get(consumer.from) as Stop;
      const mayBeFed = hasWildcard(consumed.name) || virtualTopicOf(consumed) !== undefined;
      const feeding = mayBeFed ? [...sendsTo.keys()].filter((sent) => feeds(sent, consumed)) : [];
      const replies = [consumed, ...feeding].flatMap((place) =>
        (sendsTo.get(place) ?? [])
          .filter(({ role }) => role === 'request')
          .map((request): Track => {
            const via = request.label && place.type !== 'exchange' ? ` via ${request.label}` : '';
            return { ...request, from: consumer.to, to: request.from, role: 'reply', label: `reply${via}` };
          }),
      );
      return [...feeding.map((place) => ({ ...consumer, from: place.id, label: consumed.name })), ...replies];
    });
}

function sitesIn(files: readonly ProjectFile[]): Site[] {
  return grouped(files, ({ context }) => context.folder).flatMap((module) => {
    const definitions = new Definitions(module);
    return module.flatMap((file) => sitesOf(file, definitions.for(file)));
  });
}

function withEndpoints(node: RouteNode, endpoints: RunningRoutes['endpoints']): RouteNode {
  const uri = /^(from|to|inOut|inOnly)$/.test(node.kind) ? endpoints.get(node.id) : undefined;
  const properties = uri === undefined ? node.properties : { ...without(node.properties, 'parameters', 'ref'), uri };
  return { ...node, properties, children: node.children.map((child) => withEndpoints(child, endpoints)) };
}

function asRunning(files: readonly ProjectFile[], { endpoints, more }: RunningRoutes): ProjectFile[] {
  if (endpoints.size === 0) return [...files, ...more];
  const resolved = files.map((file) => ({ ...file, nodes: file.nodes.map((node) => withEndpoints(node, endpoints)) }));
  return [...resolved, ...more];
}

export function topologyOf(written: readonly ProjectFile[], running?: RunningRoutes): Topology {
  const files = running ? asRunning(written, running) : written;
  const stops = new Map<string, Stop>();
  const tracks: Track[] = [];
  const known = (stop: Stop): Stop => {
    if (!stops.has(stop.id)) stops.set(stop.id, stop);
    return stop;
  };
  for (const site of sitesIn(files).flatMap((own) => [own, ...otherSends(own)])) {
    const { endpoint } = site;
    if (!endpoint) continue;
    const route = known(routeStop(site, endpoint));
    const place = stopAt(site, endpoint);
    if (place) tracks.push(trackOf(site, endpoint, route, known(place)));
  }
  return { stops: [...stops.values()], tracks: [...tracks, ...impliedTracks(stops, tracks)] };
}
