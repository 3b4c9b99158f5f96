import { expressionIn } from '../../catalog/canonical/settings';
import { typeOfNode } from '../../catalog/schema';
import type { CamelVersion } from '../../model/camel-version';
import { isClause } from '../../model/clauses';
import { newNodeId, without, type RouteNode } from '../../model/node';
import { SourceError, type SourceRange } from '../../model/source';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { Settings, type BeanNames } from './settings';

/** A node while its chain of calls is being read. */
export class Definition {
  readonly settings: Settings;
  readonly children: Definition[] = [];
  parent: Definition | undefined;
  /** The `when`, `doCatch` or the like that now takes the steps. */
  openClause: Definition | undefined;
  #depth = 0;

  constructor(
    readonly kind: string,
    public range: SourceRange,
    names: BeanNames,
    /** The release whose reading of the chain is followed. */
    readonly camel: CamelVersion | undefined,
    atTop = false,
  ) {
    this.settings = new Settings(names, typeOfNode(kind, atTop));
  }

  get holdsSteps(): boolean {
    return this.kind === 'choice' || (this.settings.type?.steps === true && this.kind !== 'transacted');
  }

  /** Makes a child, which in this very node comes last. */
  append(kind: string, range: SourceRange): Definition {
    if (this.#depth >= MAX_NESTING) throw new SourceError(TOO_DEEP, range);
    const child = new Definition(kind, range, this.settings.names, this.camel);
    child.parent = this;
    child.#depth = this.#depth + 1;
    this.children.push(child);
    child.extendTo(range);
    return child;
  }

  /** Makes a step where Camel would put it. */
  addStep(kind: string, range: SourceRange): Definition {
    if (!this.holdsSteps && this.parent) return this.parent.addStep(kind, range);
    const step = (this.openClause ?? this).append(kind, range);
    // A `when` is no definition that a chain can return to.
    if (this.kind === 'choice') step.parent = this;
    this.openClause?.extendTo(range);
    return step;
  }

  /** The step that `id` and its kin apply to. */
  get latest(): Definition {
    const holder = this.openClause ?? this;
    return holder.children.findLast(({ kind }) => kind !== 'from' && !isClause(kind)) ?? holder;
  }

  closest(wanted: (definition: Definition) => boolean): Definition | undefined {
    return wanted(this) ? this : this.parent?.closest(wanted);
  }

  extendTo({ end }: SourceRange): void {
    this.range = { start: this.range.start, end: Math.max(end, this.range.end) };
    this.parent?.openClause?.extendOwnTo(end);
    this.parent?.extendTo(this.range);
  }

  private extendOwnTo(end: number): void {
    this.range = { start: this.range.start, end: Math.max(end, this.range.end) };
  }

  toNode(bindings: Map<RouteNode, Settings>): RouteNode {
    const { properties, opaque, unread, beanTypes, type } = this.settings;
    const expression = type?.expression ? expressionIn(properties) : undefined;
    const node: RouteNode = {
      id: newNodeId(),
      kind: this.kind,
      properties: expression ? without(properties, expression.language) : properties,
      expression,
      children: this.children.map((child) => child.toNode(bindings)),
      range: this.range,
      ...(opaque.length > 0 && { opaque: [...new Set(opaque)] }),
      ...(unread.length > 0 && { unread: [...new Set(unread)] }),
      ...(beanTypes.size > 0 && { beanTypes: Object.fromEntries(beanTypes) }),
    };
    bindings.set(node, this.settings);
    return node;
  }
}
