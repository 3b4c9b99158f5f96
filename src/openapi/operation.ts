// What OpenAPI 3, Swagger 2 and Camel's REST DSL all say of an operation.

import type { Json } from './json';

export interface Parameter {
  readonly name: string;
  /** `path`, `query`, `header`, `cookie` or `formData`. */
  readonly place: string;
  readonly isRequired: boolean;
  readonly description?: string;
  readonly type?: string;
  readonly format?: string;
  readonly itemType?: string;
  /** How the items of an array are joined, in Swagger's words. */
  readonly collectionFormat?: string;
  readonly defaultValue?: string;
  readonly allowed: readonly string[];
  readonly example?: string;
}

export interface Content {
  readonly mediaType: string;
  /** The document's, or else one that is made from the schema. */
  readonly example?: string;
  /** The example that stands at the media type itself. Camel's mock answers with no other. */
  readonly given?: Json;
}

export interface Body {
  readonly isRequired: boolean;
  readonly description?: string;
  readonly contents: readonly Content[];
}

export interface Response {
  readonly code: string;
  readonly description: string;
  readonly contents: readonly Content[];
  readonly headers: readonly Parameter[];
}

export interface Operation {
  /** In lower case. */
  readonly method: string;
  readonly path: string;
  readonly id?: string;
  readonly summary?: string;
  readonly isDeprecated: boolean;
  readonly parameters: readonly Parameter[];
  readonly body?: Body;
  readonly responses: readonly Response[];
}

export interface Contract {
  readonly title: string;
  readonly isSwagger: boolean;
  /** What stands before each path. It does not end in a slash. */
  readonly basePath: string;
  readonly operations: readonly Operation[];
  /** Its own, and those that were read for it. */
  readonly files: readonly string[];
  /** What could not be read, and was not needed. */
  readonly notes: readonly string[];
}

export const nameOf = ({ method, path }: Operation): string => `${method.toUpperCase()} ${path}`;

/** The `direct` name to which Camel hands an operation of a contract. */
export function directNameOf({ id, method, path }: Operation): string {
  return id ?? `GENOPID_${method.toUpperCase()}${path.replaceAll('/', '.').replace(/[{}]/g, '_')}`;
}

/** The one to show: JSON where there is a choice. */
export function preferred(contents: readonly Content[]): Content | undefined {
  const shown = contents.filter(({ example }) => example !== undefined);
  return shown.find(({ mediaType }) => mediaType.includes('json')) ?? shown[0] ?? contents[0];
}

/** As `consumes` and `produces` list them. */
export function mediaTypesOf(contents: readonly Content[]): string | undefined {
  return [...new Set(contents.map(({ mediaType }) => mediaType))].join(',') || undefined;
}
