import { groupOf, isProperties, listOf, textOf, type Properties, type PropertyValue } from '../../model/node';

/** A Kamelet's name and parameters, as a route template has them. */
export function kameletSignature(
  metadata: PropertyValue | undefined,
  definition: PropertyValue | undefined,
): Properties {
  const schema = isProperties(definition) ? definition : {};
  const templateParameter = Object.entries(groupOf(schema, 'properties') ?? {}).map(([name, parameter]) => {
    const defaultValue = isProperties(parameter) ? textOf(parameter, 'default') : undefined;
    return {
      name,
      ...(!listOf(schema.required).includes(name) && defaultValue === undefined && { required: 'false' }),
      ...(defaultValue !== undefined && { defaultValue }),
    };
  });
  const id = isProperties(metadata) ? textOf(metadata, 'name') : undefined;
  return { ...(id !== undefined && { id }), ...(templateParameter.length > 0 && { templateParameter }) };
}
