import { jmsOptionStatus } from '../catalog/jms-options';
import type { BeanDeclaration } from '../formats/declarations';
import type { CamelVersion } from '../model/camel-version';
import type { NodeId, RouteNode } from '../model/node';
import type { PlaceholderSources } from '../model/placeholders';
import { asCamelPlaceholders } from '../model/spring-placeholders';
import type { ProjectSettings } from './settings';

/** All that the routes of a module take from the project around them. It is plain data. */
export interface RouteContext {
  /** The module's, in which its application is started. */
  readonly folder: string;
  readonly camel: CamelVersion | undefined;
  readonly placeholders: PlaceholderSources;
  /** With the project's own exceptions. */
  readonly settings: ProjectSettings;
  /** The components and strategies that its Java and XML declare, as a route file would. */
  readonly beans: readonly RouteNode[];
  /** Why a key has no value here, where the project says: it is set at run time, or under these profiles. */
  readonly absentKeys: ReadonlyMap<string, 'at run time' | readonly string[]>;
  /** False where a file of values could not be read, so that any key may be in it. */
  readonly hasAllValues: boolean;
}

/** Routes that run together. */
export interface Application extends RouteContext {
  readonly files: readonly (readonly RouteNode[])[];
  /** The text of each resource that they name, by its location. */
  readonly resources: ReadonlyMap<string, string>;
}

/** The beans whose class or settings change how a route runs here. */
const isHeeded = ({ type }: BeanDeclaration): boolean => /(Component|Configuration|AggregationStrategy)$/.test(type);

function nodeOf({ name, type, properties }: BeanDeclaration, path: string): RouteNode {
  const isJava = path.endsWith('.java');
  const property = [...properties].flatMap(([key, value]) => {
    // Java has setters that are no options, and most of its calls only set up connections.
    if (value === undefined || (isJava && jmsOptionStatus(key)?.status !== 'runs')) return [];
    return { key, value: isJava ? value : asCamelPlaceholders(value) };
  });
  return {
    id: `bean ${path} ${name}` as NodeId,
    kind: 'bean',
    properties: { name, type, properties: { property } },
    children: [],
    range: { start: 0, end: 0 },
  };
}

/** Of two with one name, the later stays. */
export function beanNodes(files: readonly (readonly [string, readonly BeanDeclaration[]])[]): RouteNode[] {
  const all = files.flatMap(([path, beans]) => beans.filter(isHeeded).map((bean) => ({ bean, path })));
  const byName = new Map(all.map((found) => [found.bean.name, found]));
  return [...byName.values()].map(({ bean, path }) => nodeOf(bean, path));
}
