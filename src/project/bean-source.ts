import { endpointOf } from '../catalog/endpoint';
import { own, textOf, type RouteNode } from '../model/node';
import type { Modules } from './modules';
import { nameOf } from './paths';
import type { Sources } from './sources';

/** Where the code of a step's bean is written. */
export interface BeanSource {
  readonly path: string;
  readonly offset: number;
  /** Its class or its name, and its method. */
  readonly label: string;
}

interface BeanUse {
  /** A bean's name, or `#class:` and a class. */
  readonly reference: string;
  readonly method: string | undefined;
}

function usesIn(node: RouteNode): BeanUse[] {
  const { kind, properties, expression } = node;
  const endpoint = endpointOf(node);
  const uses: BeanUse[] = [];
  const add = (name: string | undefined, type: string | undefined, method: string | undefined): void => {
    const reference = name === undefined || name === '' ? type && `#class:${type}` : name;
    if (reference) uses.push({ reference, method: method?.replace(/\(.*/s, '') });
  };
  if (kind === 'bean') add(textOf(properties, 'ref'), textOf(properties, 'beanType'), textOf(properties, 'method'));
  if (kind === 'process') add(textOf(properties, 'ref'), undefined, 'process');
  if (endpoint?.scheme === 'bean') add(endpoint.path, undefined, endpoint.options.get('method'));
  if (endpoint?.scheme === 'class') add(undefined, endpoint.path, endpoint.options.get('method'));
  if (expression?.language === 'method')
    add(expression.text, textOf(expression.options, 'beanType'), textOf(expression.options, 'method'));
  add(textOf(properties, 'aggregationStrategy') ?? textOf(properties, 'strategyRef'), undefined, 'aggregate');
  return uses;
}

/** Finds the source of the beans, processors and strategies that the steps of one file name. */
export class BeanSources {
  /** `definedHere` gives the class of a bean that a route file of the module defines. */
  constructor(
    private readonly sources: Sources,
    private readonly modules: Modules,
    private readonly path: string,
    private readonly definedHere: (name: string) => string | undefined,
  ) {}

  of(node: RouteNode): BeanSource[] {
    return usesIn(node).flatMap(({ reference, method }) => {
      const [, prefix = '', name = ''] = /^#?(bean:|class:|type:)?(.*)/s.exec(reference) ?? [];
      const isClass = prefix === 'class:' || prefix === 'type:';
      const type = isClass ? name : (own(node.beanTypes ?? {}, name) ?? this.definedHere(name));
      const inClass = type === undefined ? undefined : this.#inClass(type.replace(/^#class:/, ''), method);
      return inClass ?? (isClass ? undefined : this.declared(name, method)) ?? [];
    });
  }

  #inClass(className: string, methodName: string | undefined): BeanSource | undefined {
    const [outer = '', ...inner] = className.split('$');
    const found = this.modules.classes.find(outer, this.path);
    const type = inner.reduce((at, name) => at?.nested.get(name), found?.type);
    if (!found || !type) return undefined;
    const method = type.methods.find(({ name }) => name === methodName);
    const { node } = method ?? type;
    const label = [className.replace(/.*[.$]/, ''), ...(method ? [method.name] : [])].join('.');
    return { path: found.path, offset: (node.getChild('Definition') ?? node).from, label };
  }

  /** Leads to its class where that is the project's, and else to where it is declared. */
  declared(name: string, method: string | undefined): BeanSource | undefined {
    const { sources, modules } = this;
    const mayDeclare = (path: string): boolean =>
      nameOf(path).toLowerCase() === `${name}.java`.toLowerCase() || (sources.text(path)?.includes(name) ?? false);
    const paths = modules.withDependencies(sources.layout.moduleOf(this.path)).flatMap((module) => module.paths);
    for (const path of [this.path, ...paths].filter((one) => /\.(java|xml)$/.test(one) && mayDeclare(one))) {
      const bean = modules.allDeclarationsIn(path).beans.find((declared) => declared.name === name);
      if (bean) return this.#inClass(bean.type, method) ?? { path, offset: bean.offset, label: name };
    }
    return undefined;
  }
}
