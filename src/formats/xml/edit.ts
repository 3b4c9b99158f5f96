import type { XmlElement } from '@rgrove/parse-xml';
import { textPropertyOf } from '../../catalog/grammar';
import { typeOfNode, typeWithin } from '../../catalog/schema';
import { EditRefused, type RouteEdit, type SettingPath } from '../../model/edit';
import { queriesAmongSettings, type Namespaces } from '../../model/namespaces';
import { own, type NodeDraft, type RouteNode } from '../../model/node';
import type { TextEdit } from '../../model/source';
import type { XmlEditor } from './editor';
import { oldPatterns, usesNamespaces } from './element-types';
import { dialectOf, followHandler, insertEntry } from './entries';
import { currentName, type Binding, type RouteReader } from './read';
import { elementsOf, localName, namespacesAt, prefixOf } from './syntax';

/** Turns edits of routes into edits of the XML that holds them. */
export class RouteEditor {
  constructor(
    private readonly xml: XmlEditor,
    private readonly reader: RouteReader,
    private readonly nodes: readonly RouteNode[],
  ) {}

  textEditsFor(edit: RouteEdit): TextEdit[] {
    if (edit.type === 'insert') return this.#insert(edit.parent, edit.index, edit.draft);
    const { element, expression } = this.#bindingOf(edit.node);
    switch (edit.type) {
      case 'remove':
        if (element.isRootNode) throw new EditRefused('An XML file cannot do without its root element.');
        return [...followHandler(this.xml, element, undefined), ...this.xml.removeWithComments(element)];
      case 'setProperty':
        return [
          ...(edit.path.join() === 'id' ? followHandler(this.xml, element, edit.value) : []),
          ...this.#setProperty(this.#within(element, edit.path.slice(0, -1)), String(edit.path.at(-1)), edit.value),
        ];
      case 'setSetting':
        return this.#setSetting(element, expression, edit);
      case 'setNamespaces': {
        const ofNode = expression && usesNamespaces(expression) ? [expression] : [];
        const others = queriesAmongSettings(edit.node).map((path) => this.#within(element, path));
        return [...ofNode, ...others].flatMap((query) => this.#setNamespaces(query, edit.namespaces));
      }
      case 'setExpression':
        return this.#setExpression(element, expression, edit.language, edit.text);
      case 'setExpressionOption':
        if (!expression) throw new EditRefused('Give the step an expression first.');
        return this.#setProperty(expression, edit.name, edit.value);
    }
  }

  #bindingOf(node: RouteNode): Binding {
    const binding = this.reader.bindings.get(node);
    if (!binding) throw new EditRefused('That step is no longer in the file.');
    return binding;
  }

  #insert(parent: RouteNode | undefined, index: number, draft: NodeDraft): TextEdit[] {
    if (!parent) {
      const wanted = this.nodes[index - 1];
      return insertEntry(this.xml, this.reader.wrapper, wanted && this.#bindingOf(wanted).element, draft);
    }
    const { element } = this.#bindingOf(parent);
    // Before the node that it displaces, and so after the parent's expression and settings.
    const siblings = elementsOf(element);
    const [before, displaced] = [parent.children[index - 1], parent.children[index]];
    const previous = before
      ? this.#bindingOf(before).element
      : displaced
        ? siblings[siblings.indexOf(this.#bindingOf(displaced).element) - 1]
        : siblings.at(-1);
    return this.xml.insert(element, previous, this.xml.writer.node(prefixOf(element), draft));
  }

  /** A property is an attribute, under today's name or an old one, unless the file has it as an element. */
  #setProperty(element: XmlElement, name: string, value: string | undefined): TextEdit[] {
    if (name === 'pattern' && own(oldPatterns, localName(element))) {
      return [...this.xml.rename(element, `${prefixOf(element)}to`), ...this.xml.setAttribute(element, name, value)];
    }
    if (name === 'expression' && textPropertyOf(localName(element)) === name)
      return this.xml.setText(element, value ?? '');
    const attribute = Object.keys(element.attributes).find((written) => currentName(element, written) === name);
    const [child] = this.#settingsOf(element, name);
    if (!child) return this.xml.setAttribute(element, attribute ?? name, value);
    return value === undefined ? this.xml.remove(child) : this.xml.setText(child, value);
  }

  #settingsOf(element: XmlElement, name: string): XmlElement[] {
    return elementsOf(element).filter((child) => localName(child) === name && !this.#isNode(child));
  }

  #within(element: XmlElement, [name, ...below]: SettingPath): XmlElement {
    if (name === undefined) return element;
    const [index, ...rest] = typeof below[0] === 'number' ? below : [0, ...below];
    const child = this.#settingsOf(element, String(name))[Number(index)];
    if (!child) throw new EditRefused('Change this in the source.');
    return this.#within(child, rest);
  }

  #setSetting(
    element: XmlElement,
    expression: XmlElement | undefined,
    { node, path, value, replaces }: RouteEdit & { type: 'setSetting' },
  ): TextEdit[] {
    const last = path.at(-1);
    const index = typeof last === 'number' ? last : undefined;
    const [outer, name] =
      index === undefined ? [path.slice(0, -1), String(last)] : [path.slice(0, -2), String(path.at(-2))];
    const owner = this.#within(element, outer);
    const written = this.#settingsOf(owner, replaces ?? name);
    if (value === undefined) {
      if (written.length === 0) return this.#setProperty(owner, name, undefined);
      return written.flatMap((item, at) => (at === (index ?? at) ? this.xml.remove(item) : []));
    }
    const lines = this.xml.writer.settings(prefixOf(owner), localName(owner), { [name]: value });
    if (typeof value === 'string' && lines.length === 0) return this.#setProperty(owner, name, value);
    const [first, ...more] = written;
    if (first && index === undefined)
      return [...this.xml.replace(first, lines), ...more.flatMap((item) => this.xml.remove(item))];
    // Spring checks the order of elements.
    const type = outer.reduce(
      (at, step) => (typeof step === 'number' ? at : typeWithin(at, step)),
      typeOfNode(node.kind, this.nodes.includes(node)),
    );
    const order = ['description', ...Object.keys(type?.elements ?? {}), name];
    const earlier = order.slice(0, order.indexOf(name));
    const previous =
      written[(index ?? 0) - 1] ??
      elementsOf(owner).findLast((child) => child === expression || earlier.includes(localName(child)));
    return this.xml.insert(owner, previous, lines);
  }

  /** What an element further out declares stays there, as others may need it. */
  #setNamespaces(query: XmlElement, namespaces: Namespaces): TextEdit[] {
    // Spring does not see those on the query itself.
    const holder = dialectOf(this.reader.wrapper) === 'camel' ? query : (query.parent as XmlElement);
    const around = namespacesAt(holder.parent as XmlElement);
    const prefixes = new Set([...Object.keys(namespacesAt(query)), ...Object.keys(namespaces)]);
    const declarations = [...prefixes].flatMap((prefix) => {
      const name = `xmlns:${prefix}`;
      const uri = own(namespaces, prefix);
      const unseen = holder === query ? [] : this.xml.setAttribute(query, name, undefined);
      return [...this.xml.setAttribute(holder, name, uri === own(around, prefix) ? undefined : uri), ...unseen];
    });
    const asElements = this.#settingsOf(query, 'namespace').flatMap((element) => this.xml.remove(element));
    return [...declarations, ...asElements];
  }

  #isNode(element: XmlElement): boolean {
    return [...this.reader.bindings.values()].some(
      (binding) => binding.element === element || binding.expression === element,
    );
  }

  #setExpression(owner: XmlElement, written: XmlElement | undefined, language: string, text: string): TextEdit[] {
    if (written && localName(written) === language) {
      const textProperty = textPropertyOf(language) ?? 'expression';
      return textProperty === 'expression'
        ? this.xml.setText(written, text)
        : this.#setProperty(written, textProperty, text);
    }
    const source = this.xml.writer.expression(prefixOf(owner), { language, text, options: {} });
    return written ? this.xml.replace(written, [source]) : this.xml.insert(owner, undefined, [source]);
  }
}
