// Which node may stand where, and what it must hold.
import { OLD_KINDS } from '../../catalog/canonical/old-spellings';
import { typeOfElement } from '../../catalog/schema';
import { isHandler } from '../../engine/reading/program';
import { isBefore } from '../../model/camel-version';
import { clausesOf, isRestVerb } from '../../model/clauses';
import { slipOf } from '../../model/names';
import { isProperties, listOf, own, plainText, type RouteNode } from '../../model/node';
import type { Placed } from '../../model/tree';
import { error, outdated, unknownName, type Judging, type Mistake } from './judging';

const NEEDS_STEPS =
  /^(filter|split|loop|aggregate|multicast|pipeline|step|resequence|idempotentConsumer|circuitBreaker|doTry|doFinally|onCompletion|intercept\w*)$/;
const BEFORE_ROUTES = /^(onException|onCompletion|intercept\w*|errorHandler)$/;
const OWNERS: Readonly<Record<string, string>> = {
  when: 'choice',
  otherwise: 'choice',
  doCatch: 'doTry',
  doFinally: 'doTry',
  onFallback: 'circuitBreaker',
};
/** What Camel 4's XML takes at the top, with or without Spring. */
const XML_ENTRIES = [
  'route',
  'rest',
  'routeTemplate',
  'templatedRoute',
  'routeConfiguration',
  'restConfiguration',
  'bean',
];

/** They are parts of steps, and Spring has entries of the same names. */
const ALSO_ENTRIES = /Configuration$|^(bean|property|description|errorHandler|route)$/;

function isPartOfRoute(kind: string, { rules }: Judging): boolean {
  if (ALSO_ENTRIES.test(kind) || isHandler(kind)) return false;
  if (kind === 'from' || own(OWNERS, kind) !== undefined || rules.steps.includes(kind)) return true;
  const owners = [...rules.steps, 'onException', 'routeTemplate'];
  return owners.some((owner) => kind in (typeOfElement(owner)?.elements ?? {}));
}

function definesBeanWithoutClass({ kind, properties }: RouteNode): boolean {
  const beans = kind === 'bean' ? [properties] : listOf(properties.beans).filter(isProperties);
  return beans.some((bean) => (bean.type ?? bean.class) === '');
}

function entryMistakes({ node, index }: Placed, all: readonly RouteNode[], judging: Judging): Mistake[] {
  const { kind } = node;
  const isAfterRoute = (): boolean => all.slice(0, index).some((before) => before.kind === 'route');
  if (definesBeanWithoutClass(node)) return [error('Name the class of the bean.')];
  if (judging.format === 'xml') {
    if (kind === 'restConfiguration' && all.slice(0, index).some((before) => before.kind === kind))
      return [error('A file takes one restConfiguration.')];
    // Spring has many more entries.
    if (isPartOfRoute(kind, judging)) return [error(`${kind} belongs inside a route.`)];
    return typeOfElement(kind) || !slipOf(kind, XML_ENTRIES)
      ? []
      : unknownName('A route file has no entry', kind, XML_ENTRIES, judging);
  }
  if (BEFORE_ROUTES.test(kind) && isAfterRoute())
    return [error(`Camel wants ${kind} before the first route of the file. Move it up.`)];
  if (judging.rules.steps.includes(kind))
    return [
      {
        kind: 'warning',
        message: `This ${kind} stands outside every route, so Camel passes over it. Indent it under a route's steps.`,
      },
    ];
  return judging.rules.yamlEntries.includes(kind)
    ? []
    : unknownName('A route file has no entry', kind, judging.rules.yamlEntries, judging);
}

function placeMistakes({ kind }: RouteNode, parent: RouteNode, judging: Judging): Mistake[] {
  const owner = own(OWNERS, kind);
  if (clausesOf(own(OLD_KINDS, parent.kind) ?? parent.kind).some((clause) => clause.kind === kind)) return [];
  if (kind === 'when' && isBefore(judging.camel, '4.10')) return [];
  if (owner !== undefined) return [error(`${kind} belongs directly inside a ${owner}, and not in a ${parent.kind}.`)];
  if (kind === 'from') return parent.kind === 'route' ? [] : [error('from belongs at the start of a route.')];
  if (kind === 'route')
    return parent.kind === 'routeTemplate' || isRestVerb(parent.kind)
      ? []
      : [error(`A route cannot stand inside a ${parent.kind}.`)];
  if (isHandler(kind))
    return /^route(Configuration)?$/.test(parent.kind) || isHandler(parent.kind)
      ? []
      : [error(`${kind} belongs at the top of a route or a file, and not in a ${parent.kind}.`)];
  const current = own(OLD_KINDS, kind);
  if (current !== undefined) return outdated({ written: kind, current }, judging);
  if (!judging.rules.steps.includes(kind)) return unknownName('There is no step', kind, judging.rules.steps, judging);
  const holdsSteps =
    typeOfElement(parent.kind)?.steps ?? (isRestVerb(parent.kind) || /^(policy|transacted)$/.test(parent.kind));
  const heldThemOnce = isBefore(judging.camel, '4') || typeOfElement(parent.kind) === undefined;
  return holdsSteps || heldThemOnce
    ? []
    : [error(`${parent.kind} cannot hold "${kind}". Put it after the ${parent.kind}, or inside one of its branches.`)];
}

function contentMistakes({ kind, children, properties, inherited }: RouteNode, judging: Judging): Mistake[] {
  const count = (wanted: string): number => children.filter((child) => child.kind === wanted).length;
  const isEmpty = children.length === count('onFallback');
  if (NEEDS_STEPS.test(kind) && isEmpty && properties.disabled !== 'true')
    return [error(`This ${kind} has no steps, and Camel does not start without one.`)];
  if (kind === 'routeTemplate' && !properties.id && !inherited?.id) return [error('This routeTemplate needs an id.')];
  if (kind === 'templatedRoute' && properties.routeTemplateRef === '')
    return [error('Name the template in routeTemplateRef.')];
  if (kind === 'routeTemplate' && isEmpty) return [error('This routeTemplate has no route.')];
  if (isRestVerb(kind) && count('to') > 1) return [error(`A ${kind} takes one "to".`)];
  if (kind === 'route' && count('from') > 1 && !isBefore(judging.camel, '3'))
    return [{ ...error('Camel 4 takes one "from" in a route. Give each a route of its own.'), rule: 'old-spelling' }];
  const verbs = kind === 'rest' ? children.map((verb) => `${verb.kind} ${plainText(verb.properties.path)}`.trim()) : [];
  const twice = verbs.find((verb, at) => verbs.indexOf(verb) !== at);
  return twice === undefined ? [] : [error(`This rest has "${twice}" twice.`)];
}

/** `all` are the entries of its file. */
export function structureMistakes(placed: Placed, all: readonly RouteNode[], judging: Judging): Mistake[] {
  const { node, parent } = placed;
  const misplaced = parent ? placeMistakes(node, parent, judging) : entryMistakes(placed, all, judging);
  return misplaced.length > 0 ? misplaced : contentMistakes(node, judging);
}
