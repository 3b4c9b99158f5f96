import { endpointOf } from '../catalog/endpoint';
import { isJmsScheme } from '../catalog/jms-options';
import type { CatalogEntry, Rules } from '../catalog/types';
import type { Finding } from '../engine/findings';
import { Program } from '../engine/reading/program';
import { Destination } from '../messaging/destination';
import { textOf, type RouteNode } from '../model/node';
import { withKnownValues } from '../model/placeholders';
import { withTexts } from '../model/texts';
import type { Endpoint } from '../model/uri';
import type { RouteContext } from '../project/application';
import type { ProjectFile } from '../project/project';

/** A node with what surrounds it. */
export interface Site {
  readonly file: ProjectFile;
  readonly node: RouteNode;
  readonly parent: RouteNode | undefined;
  /** The entry of the file that it stands in. */
  readonly top: RouteNode;
  readonly route: RouteNode | undefined;
  /** With the placeholders that have values filled in. */
  readonly endpoint: Endpoint | undefined;
  readonly destination: Destination | undefined;
  /** The component that a scheme means in this file. */
  readonly componentBehind: (scheme: string) => string;
}

/** A file, or all those of a module. */
export interface Subject {
  readonly sites: readonly Site[];
  readonly context: RouteContext;
  readonly components: ReadonlyMap<string, CatalogEntry | undefined>;
  readonly rules?: Rules | undefined;
}

/** A finding has the name of its rule, unless it names another. */
export type Check = (subject: Subject) => Finding[];

export interface Rule {
  readonly name: string;
  /** Whose sites it is given. */
  readonly needs: 'file' | 'module';
  /** Other rules, under which compiling reports the same mistake. An empty name stands for its findings without a rule. */
  readonly replaces?: readonly string[];
  readonly check: Check;
}

export const rule = (about: Omit<Rule, 'check'>, check: Check): Rule => ({ ...about, check });

/** `definitions` are those of other files that it may use. */
export function sitesOf(file: ProjectFile, definitions: readonly RouteNode[] = []): Site[] {
  const { beans, camel, placeholders: sources } = file.context;
  const program = new Program([beans, definitions, file.nodes], camel);
  const componentBehind = (scheme: string): string => program.componentBehind(scheme);
  const filled = (text: string): string => withKnownValues(text, sources);
  const sites = new Map<string, Site>();
  const visit = (
    node: RouteNode,
    parent: RouteNode | undefined,
    top: RouteNode,
    outer: RouteNode | undefined,
  ): void => {
    if (node.properties.disabled === 'true') return;
    const route = node.kind === 'route' ? node : outer;
    const uri = /^(from|to|toD|wireTap|poll)$/.test(node.kind) ? textOf(node.properties, 'uri') : undefined;
    const endpoint = uri === undefined ? undefined : endpointOf({ properties: withTexts(node.properties, filled) });
    const isJms = endpoint && isJmsScheme(componentBehind(endpoint.scheme));
    // A route with several "from" has become several that share their steps.
    if (!sites.has(node.id) || node.kind === 'bean')
      sites.set(node.kind === 'bean' ? `${node.id} ${String(sites.size)}` : node.id, {
        file,
        node,
        parent,
        top,
        route,
        endpoint,
        componentBehind,
        destination: isJms ? Destination.parse(endpoint.path) : undefined,
      });
    for (const child of node.children) visit(child, node, top, route);
  };
  for (const node of program.files.at(-1) ?? []) visit(node, undefined, node, undefined);
  return [...sites.values()];
}

export const isSend = ({ node }: Site): boolean => node.kind === 'to' || node.kind === 'toD';

export const fromOf = ({ sites }: Subject): Map<RouteNode | undefined, Site> =>
  new Map(sites.flatMap((site) => (site.node.kind === 'from' ? [[site.route, site]] : [])));

/** The pattern that a step asks for by itself. */
export const patternOf = ({ node, endpoint }: Site): string | undefined =>
  endpoint?.options.get('disableReplyTo') === 'true'
    ? 'InOnly'
    : (textOf(node.properties, 'pattern') ?? endpoint?.options.get('exchangePattern'));

/** Items by a key, for those that have one. */
export function grouped<T>(items: readonly T[], keyOf: (item: T) => string | undefined): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
