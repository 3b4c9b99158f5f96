import { parseXml, XmlElement } from '@rgrove/parse-xml';
import type { Schema, SchemaType } from '../src/catalog/types';

const partsOf = (element: XmlElement, name = /./): XmlElement[] =>
  element.children.filter(
    (child): child is XmlElement =>
      child instanceof XmlElement && child.name !== 'xs:annotation' && name.test(child.name),
  );
const local = (name = ''): string => name.replace(/.*:/, '');

/** Which attributes and elements each part of Camel's model has. The catalog's own list leaves some out. */
export function schemaOf(xsd: string, choicesOf: (kind: string) => Record<string, string[]>): Schema {
  const root = parseXml(xsd).root as XmlElement;
  const declared = new Map(partsOf(root, /complexType/).map((type) => [type.attributes.name ?? '', type]));
  const typeNamed = (name: string | undefined): string => (declared.has(local(name)) ? local(name) : 'text');
  const roots = Object.fromEntries(
    partsOf(root, /element/).map(({ attributes }) => [attributes.name ?? '', typeNamed(attributes.type)]),
  );

  const read = (definition: XmlElement): SchemaType => {
    const type: { attributes: string[]; elements: Record<string, SchemaType['elements'][string]>; exact?: string[] } = {
      attributes: [],
      elements: {},
    };
    const visit = (part: XmlElement, repeats: boolean): void => {
      const { name = '', ref, base, maxOccurs } = part.attributes;
      const many = repeats || maxOccurs === 'unbounded';
      const choices = partsOf(part).map(({ attributes }) => local(attributes.ref));
      const inherited = declared.get(local(base));
      if (inherited) visit(inherited, false);
      // The schema cannot say it of an element that holds text, but the model has it.
      if (local(base) === 'namespaceAwareExpression')
        type.elements.namespace = { type: 'propertyDefinition', repeats: true };
      if (part.name === 'xs:simpleContent') Object.assign(type, { text: true });
      if (choices.includes('filter')) Object.assign(type, { steps: true });
      else if (choices.includes('simple')) Object.assign(type, { expression: true });
      else if (part.name === 'xs:attribute') {
        type.attributes.push(name);
        if (part.attributes.type?.startsWith('tns:')) Object.assign(type, { exact: [...(type.exact ?? []), name] });
      } else if (part.name === 'xs:element') {
        const [anonymous] = partsOf(part, /complexType/);
        if (anonymous) declared.set(`${name}Group`, anonymous);
        const typeName = ref
          ? (roots[local(ref)] ?? 'text')
          : anonymous
            ? `${name}Group`
            : typeNamed(part.attributes.type);
        type.elements[name || local(ref)] = { type: typeName, ...(many && { repeats: true }) };
      } else for (const inner of partsOf(part)) visit(inner, many);
    };
    visit(definition, false);
    return type;
  };

  const types: Record<string, SchemaType> = {};
  for (const [name, definition] of declared) types[name] = read(definition);
  for (const [kind, name] of Object.entries(roots)) {
    const choices = choicesOf(kind);
    const type = types[name];
    if (type && Object.keys(choices).length > 0) types[name] = { ...type, choices };
  }
  return { types, roots };
}
