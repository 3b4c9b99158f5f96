import { isCollection, isScalar } from 'yaml';
import { grammarOf, textPropertyOf } from '../../catalog/grammar';
import { clausesOf, isClause } from '../../model/clauses';
import { EditRefused, type RouteEdit } from '../../model/edit';
import { isListEntry } from '../../model/entries';
import { queriesAmongSettings, takesNamespaces, type Namespaces } from '../../model/namespaces';
import type { NodeDraft, PropertyValue, RouteNode } from '../../model/node';
import type { TextEdit } from '../../model/source';
import { indexNodes } from '../../model/tree';
import { nest, type YamlEditor } from './editor';
import { holdsPlaceholder, isOpen, isPlaceholder, isStepAt, PLACEHOLDER, withPlaceholders } from './open-blocks';
import type { Binding, RouteReader } from './read';
import type { YamlPath } from './syntax';
import { bodyValue, expressionValue, stepValue } from './write';

/** Turns edits of routes into edits of the YAML that holds them. */
export class RouteEditor {
  constructor(
    private readonly yaml: YamlEditor,
    private readonly reader: RouteReader,
    private readonly nodes: readonly RouteNode[],
  ) {}

  textEditsFor(edit: RouteEdit): TextEdit[] {
    switch (edit.type) {
      case 'insert':
        return this.#insertClosed(edit.parent, edit.index, edit.draft);
      case 'remove':
        return this.#removeClosed(edit.node);
      case 'setProperty':
        return this.#setIn(this.#bodyOf(edit.node), grammarOf(edit.node.kind)?.shorthand, edit.path, edit.value);
      case 'setSetting':
        return this.#setSetting(edit);
      case 'setNamespaces':
        return this.#setNamespaces(edit.node, edit.namespaces);
      case 'setExpression':
        return this.#setExpression(edit.node, edit.language, edit.text);
      case 'setExpressionOption': {
        const path = this.#bindingOf(edit.node).expression;
        if (!path) throw new EditRefused('Give the step an expression first.');
        return this.#setIn(path, textPropertyOf(String(path.at(-1))), [edit.name], edit.value);
      }
    }
  }

  #bindingOf(node: RouteNode): Binding {
    const binding = this.reader.bindings.get(node);
    if (!binding) throw new EditRefused('That step is no longer in the file.');
    return binding;
  }

  #bodyOf(node: RouteNode): YamlPath {
    const { body } = this.#bindingOf(node);
    if (!body) throw new EditRefused('A bare "from" has no route properties. Put it under "- route:" in the source.');
    // The model has such a list as a setting with the entry's own name.
    return isListEntry(node.kind) ? body.slice(0, -1) : body;
  }

  #isOnlyChild(path: YamlPath): boolean {
    const parent = this.yaml.get(path.slice(0, -1));
    return isCollection(parent) && parent.items.length === 1;
  }

  /** No block is left to take in steps that the canvas shows after it. */
  #insertClosed(parent: RouteNode | undefined, index: number, draft: NodeDraft): TextEdit[] {
    if (!parent || isClause(draft.kind))
      return this.#insert(parent, index, withPlaceholders(draft, false, PLACEHOLDER));
    const [first] = parent.children;
    if (first && holdsPlaceholder(parent))
      return this.yaml.set(this.#bindingOf(first).entry, stepValue(withPlaceholders(draft, false, PLACEHOLDER)));
    const previous = parent.children[index - 1];
    const closing =
      previous && isStepAt(parent, index - 1) && isOpen(previous) ? this.#insert(previous, 0, PLACEHOLDER) : [];
    return [...closing, ...this.#insert(parent, index, withPlaceholders(draft, isStepAt(parent, index), PLACEHOLDER))];
  }

  #removeClosed(node: RouteNode): TextEdit[] {
    const places = indexNodes(this.nodes);
    const block = places.get(node.id)?.parent;
    const { parent, index = 0 } = (block && places.get(block.id)) ?? {};
    const opens = block && isOpen({ ...block, children: block.children.filter((child) => child !== node) });
    if (!opens || !parent || !isStepAt(parent, index) || !isStepAt(parent, index + 1)) return this.#remove(node);
    if (isPlaceholder(node))
      throw new EditRefused(
        `Without a step, Camel would put all that follows into this ${block.kind}. Add one in its place, or delete the ${block.kind}.`,
      );
    const { steps } = this.#bindingOf(block);
    return this.yaml.inTurn(this.#remove(node), (emptied) => emptied.insert(steps, 0, stepValue(PLACEHOLDER)));
  }

  #insert(parent: RouteNode | undefined, index: number, draft: NodeDraft): TextEdit[] {
    if (!parent) {
      if (!this.reader.entries) throw new EditRefused('A Kamelet holds one route only.');
      return this.yaml.insert(this.reader.entries, index, stepValue(draft));
    }
    const { body = [], steps } = this.#bindingOf(parent);
    const countBefore = (list: YamlPath): number =>
      parent.children.slice(0, index).filter((child) => isItemOf(this.#bindingOf(child).entry, list)).length;

    if (parent.kind === 'routeConfiguration') {
      const handlers = [...body, draft.kind];
      return this.yaml.insert(handlers, countBefore(handlers), stepValue(draft));
    }
    const clause = clausesOf(parent.kind).find(({ kind }) => kind === draft.kind);
    // Older files have doCatch and doFinally among the steps, and Camel wants them in order.
    const amongSteps = parent.children.some(
      (child) =>
        clausesOf(parent.kind).some(({ kind }) => kind === child.kind) && isItemOf(this.#bindingOf(child).entry, steps),
    );
    if (!clause || amongSteps) return this.yaml.insert(steps, countBefore(steps), stepValue(draft));
    const path = [...body, clause.kind];
    return clause.repeats
      ? this.yaml.insert(path, countBefore(path), bodyValue(draft))
      : this.yaml.set(path, bodyValue(draft));
  }

  #remove(node: RouteNode): TextEdit[] {
    const { entry } = this.#bindingOf(node);
    if (!this.reader.entries && node.kind === 'routeTemplate')
      throw new EditRefused('A Kamelet cannot do without its template.');
    const emptiesClauseList = entry.at(-2) === node.kind && this.#isOnlyChild(entry);
    return this.yaml.remove(emptiesClauseList ? entry.slice(0, -1) : entry, true);
  }

  #setSetting({ node, path, value, replaces }: RouteEdit & { type: 'setSetting' }): TextEdit[] {
    const body = this.#bodyOf(node);
    const [outer, step = ''] = [path.slice(0, -1), path.at(-1)];
    const written = [...outer, replaces ?? step];
    if (value === undefined) return this.yaml.remove([...body, ...written]);
    if (typeof step === 'number') return this.yaml.insert([...body, ...outer], step, value);
    return [
      ...(replaces === undefined || replaces === step ? [] : this.yaml.rename([...body, ...written], step)),
      ...this.#setIn(body, grammarOf(node.kind)?.shorthand, written, value),
    ];
  }

  /** Sets a property of a mapping that may be written in its one-line form, which holds only `shorthand`. */
  #setIn(body: YamlPath, shorthand: string | undefined, path: YamlPath, value: PropertyValue | undefined): TextEdit[] {
    const [name = '', ...below] = path;
    if (shorthand !== undefined && isScalar(this.yaml.get(body))) {
      if (name === shorthand) return this.yaml.set(body, value ?? {});
      if (value === undefined) return [];
      return this.yaml.expand(body, shorthand, [String(name), nest(below, value)]);
    }
    const full = [...body, ...path];
    if (value !== undefined) return this.yaml.set(full, value);
    const emptiesGroup = below.length > 0 && this.yaml.get(full) && this.#isOnlyChild(full);
    return this.yaml.remove(emptiesGroup ? full.slice(0, -1) : full);
  }

  #setNamespaces(node: RouteNode, namespaces: Namespaces): TextEdit[] {
    const { expression } = this.#bindingOf(node);
    const own = expression && takesNamespaces(node.expression?.language) ? [expression] : [];
    const queries = [...own, ...queriesAmongSettings(node).map((path) => [...this.#bodyOf(node), ...path])];
    const list = Object.entries(namespaces).map(([key, value]) => ({ key, value }));
    return queries.flatMap((path) =>
      this.#setIn(path, textPropertyOf(String(path.at(-1))), ['namespace'], list.length > 0 ? list : undefined),
    );
  }

  #setExpression(node: RouteNode, language: string, text: string): TextEdit[] {
    const { expression: path } = this.#bindingOf(node);
    const fresh = expressionValue({ language, text, options: {} });
    if (!path || !node.expression) return this.yaml.set([...this.#bodyOf(node), 'expression'], fresh);

    const textProperty = textPropertyOf(node.expression.language) ?? 'expression';
    const setText = (): TextEdit[] =>
      text === node.expression?.text ? [] : this.#setIn(path, textProperty, [textProperty], text);
    if (language === node.expression.language) return setText();
    // Options belong to their language, so they go with it.
    const sameShape = Object.keys(node.expression.options).length === 0 && textPropertyOf(language) === textProperty;
    return [
      ...this.yaml.rename(path, language),
      ...(sameShape ? setText() : this.yaml.set(path, fresh[language] ?? '')),
    ];
  }
}

function isItemOf(entry: YamlPath, list: YamlPath): boolean {
  return entry.length === list.length + 1 && list.every((step, at) => step === entry[at]);
}
