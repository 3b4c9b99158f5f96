import { XmlElement } from '@rgrove/parse-xml';
import { EditRefused, type XmlDialect } from '../../model/edit';
import { entryIndex } from '../../model/entries';
import { textOf, type NodeDraft } from '../../model/node';
import type { TextEdit } from '../../model/source';
import type { XmlEditor } from './editor';
import { elementsOf, localName, namespaceOf, prefixOf } from './syntax';

// Which element takes a new entry of the file, and where.

const IN_CAMEL = /^(bean|dataFormats|rest|restConfiguration|routeConfiguration|routeTemplate|templatedRoute|route)$/;

export function dialectOf(wrapper: XmlElement | undefined): XmlDialect {
  if (!wrapper || !localName(wrapper).endsWith('Context')) return 'camel';
  return namespaceOf(wrapper).includes('blueprint') ? 'blueprint' : 'spring';
}

/** As `<routes>` and `<restContext>` do. */
const holdsOnly = (wrapper: XmlElement): string | undefined =>
  /^(?!camel)(\w+?)(s|Context)$/.exec(localName(wrapper))?.[1];

function insertBean(xml: XmlEditor, context: XmlElement, draft: NodeDraft): TextEdit[] {
  const { parent } = context;
  if (!(parent instanceof XmlElement))
    throw new EditRefused(`A bean stands beside the <${localName(context)}>, and this file has nothing around that.`);
  const siblings = elementsOf(parent);
  return xml.insert(parent, siblings[siblings.indexOf(context) - 1], xml.writer.node(prefixOf(parent), draft));
}

/** Only `<camel>` holds entries of several kinds, and it has no id. */
function widened(xml: XmlEditor, wrapper: XmlElement, kind: string): TextEdit[] {
  const only = holdsOnly(wrapper);
  if (only === kind) return [];
  if (dialectOf(wrapper) !== 'camel' || (only !== undefined && !wrapper.isRootNode)) {
    if (only === undefined) return [];
    throw new EditRefused(`A <${localName(wrapper)}> takes no ${kind}. Add it to the file with the <camelContext>.`);
  }
  if (!IN_CAMEL.test(kind))
    throw new EditRefused(`Camel's XML takes ${kind} only in a route or a route configuration.`);
  if (only === undefined) return [];
  return [...xml.rename(wrapper, `${prefixOf(wrapper)}camel`), ...xml.setAttribute(wrapper, 'id', undefined)];
}

/** A context's error handler acts only once it is named. */
function naming(xml: XmlEditor, context: XmlElement, { kind, properties }: NodeDraft): TextEdit[] {
  if (kind !== 'errorHandler' || 'errorHandlerRef' in context.attributes) return [];
  return xml.setAttribute(context, 'errorHandlerRef', textOf(properties, 'id'));
}

/** Keeps the context's `errorHandlerRef` on its handler, as that gets another id or goes. */
export function followHandler(xml: XmlEditor, handler: XmlElement, id: string | undefined): TextEdit[] {
  const { parent, attributes } = handler;
  if (localName(handler) !== 'errorHandler' || !(parent instanceof XmlElement)) return [];
  const isNamed = attributes.id !== undefined && parent.attributes.errorHandlerRef === attributes.id;
  return isNamed ? xml.setAttribute(parent, 'errorHandlerRef', id) : [];
}

/** It follows `wanted` where that is of its kind, and else stands where Camel's schema has it. */
export function insertEntry(
  xml: XmlEditor,
  wrapper: XmlElement | undefined,
  wanted: XmlElement | undefined,
  draft: NodeDraft,
): TextEdit[] {
  if (!wrapper) throw new EditRefused('This file holds a single route. Put it inside <routes> to add another.');
  if (draft.kind === 'bean' && dialectOf(wrapper) !== 'camel') return insertBean(xml, wrapper, draft);
  const siblings = elementsOf(wrapper);
  const follows = wanted?.parent === wrapper && localName(wanted) === draft.kind;
  const previous = follows ? wanted : siblings[entryIndex(siblings.map(localName), draft.kind) - 1];
  const widening = widened(xml, wrapper, draft.kind);
  const name = widening.length > 0 ? `${prefixOf(wrapper)}camel` : wrapper.name;
  const lines = xml.writer.node(prefixOf(wrapper), draft);
  return [...widening, ...naming(xml, wrapper, draft), ...xml.insert(wrapper, previous, lines, name)];
}
