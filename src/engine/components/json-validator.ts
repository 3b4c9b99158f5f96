import type { Schema, SchemaDraft, Validator } from '@cfworker/json-schema';
import { invalid, unsupported } from '../findings';
import type { Component, EndpointContext } from './component';
import { CamelError } from '../../values/camel-error';
import { toJson } from '../../values/json';
import { parseJson } from '../../values/json-text';
import { library } from '../compiling/libraries';
import { asCamelError } from '../running/processor';
import { resourceOf, validating } from './resources';

const PACKAGE = 'org.apache.camel.component.jsonvalidator';
const FAILED = `${PACKAGE}.JsonValidationException`;
const MISSING = {
  body: `${PACKAGE}.NoJsonBodyValidationException`,
  header: `${PACKAGE}.NoJsonHeaderValidationException`,
};
const DRAFTS: Readonly<Record<string, SchemaDraft>> = {
  'draft-04': '4',
  'draft-06': '7',
  'draft-07': '7',
  '2020-12': '2020-12',
};

const idOf = (location: string): string => `file:///${location.replace(/^(classpath|file):/, '')}`;

function draftOf({ $schema = '' }: Schema): SchemaDraft {
  return Object.entries(DRAFTS).find(([name]) => $schema.includes(name))?.[1] ?? '2019-09';
}

/** From 2019 on, a format only describes. */
function schemaIn(text: string): Schema {
  const schema = JSON.parse(text) as Schema;
  if (!draftOf(schema).includes('-')) return schema;
  return JSON.parse(text, (key, value: unknown) =>
    key === 'format' && typeof value === 'string' ? undefined : value,
  ) as Schema;
}

function validatorFor(context: EndpointContext): Validator {
  const { path, runtime } = context;
  const text = resourceOf(context);
  if (/"\$ref"\s*:\s*"(https?|classpath):/.test(text)) throw unsupported('a schema that refers to another by its URL');
  const others = [...(runtime.host.resources ?? [])].filter(
    ([location]) => location !== path && location.endsWith('.json'),
  );
  try {
    const schema = schemaIn(text);
    const validator = new (library('jsonSchema').Validator)({ ...schema, $id: idOf(path) }, draftOf(schema), false);
    for (const [location, other] of others) validator.addSchema(schemaIn(other), idOf(location));
    return validator;
  } catch (error) {
    throw invalid(`${path} is not a JSON schema: ${(error as Error).message}`);
  }
}

function jsonIn(text: string): unknown {
  try {
    return text.trim() === '' ? null : toJson(parseJson(text));
  } catch (error) {
    throw asCamelError(error).inside(FAILED);
  }
}

export const jsonValidator: Component = {
  yieldsToStandIn: true,
  producer(context) {
    const validator = validatorFor(context);
    return validating(context, MISSING, (text) => {
      const { errors } = validator.validate(jsonIn(text));
      // The others only say that something inside them is wrong.
      const causes = errors.filter(({ keyword }) => !/^(properties|items|\$ref|allOf)$/.test(keyword));
      const lines = causes.map(({ instanceLocation, error }) => `${instanceLocation}: ${error}`);
      if (errors.length > 0) throw new CamelError(FAILED, `JSON validation error: ${lines.join(' ')}`);
    });
  },
};
