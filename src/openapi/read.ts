import { Documents, OpenApiError, shortened, type ReadText } from './documents';
import { asBody, asParameter, copyOf, ExampleMaker, typeOf } from './examples';
import { isArray, isObject, type Json, type Place } from './json';
import type { Body, Content, Contract, Operation, Parameter, Response } from './operation';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];
const PLACES = ['path', 'query', 'header', 'cookie', 'formData', 'body'];
const MAX_OPERATIONS = 2000;

type Direction = 'request' | 'response';

const withoutExtensions = (map: Place): Place[] => map.children.filter(({ key }) => !key.startsWith('x-'));

/** The path of a server's URL. Its host is never looked at. */
function pathOfServer(server: Place): string {
  const defaultOf = (name: string): string => server.at('variables').at(name).at('default').text?.slice(0, 200) ?? '';
  const written = server.at('url').text?.slice(0, 2000) ?? '';
  const url = written.replace(/\{([^{}]*)\}/g, (_, name: string) => defaultOf(name));
  return url.replace(/^([^/]*:)?\/\/[^/]*|[?#].*/gs, '');
}

class ContractReader {
  readonly #isSwagger: boolean;

  constructor(
    private readonly documents: Documents,
    private readonly root: Place,
  ) {
    this.#isSwagger = root.at('swagger').exists;
  }

  read(): Contract {
    const { documents, root } = this;
    this.#checkVersion();
    const operations = this.#operations();
    // Of several servers, Camel takes the last.
    const server = root.at('servers').children.at(-1);
    const basePath = server ? pathOfServer(server) : (root.at('basePath').text ?? '');
    return {
      title: root.at('info').at('title').text ?? '',
      isSwagger: this.#isSwagger,
      basePath: basePath.split('/').reduce((path, part) => (part ? `${path}/${part}` : path), ''),
      operations,
      files: documents.files,
      notes: documents.notes,
    };
  }

  #checkVersion(): void {
    const version = this.root.at(this.#isSwagger ? 'swagger' : 'openapi');
    if (!version.exists)
      throw this.documents.error(version, 'This is no OpenAPI document: it has neither "openapi" nor "swagger".');
    const known = this.#isSwagger ? /^2(\.0)?$/ : /^3(\.[01](\..*)?)?$/;
    if (!known.test(version.text ?? ''))
      throw this.documents.error(
        version,
        'Signalbox reads OpenAPI 3.0 and 3.1, and Swagger 2.0, but not this version.',
      );
  }

  #map(place: Place, what: string): Place {
    const found = this.documents.follow(place);
    if (found.exists && !isObject(found.value)) throw this.documents.error(found, `${what} must be a map.`);
    return found;
  }

  #operations(): Operation[] {
    const paths = this.#map(this.root.at('paths'), '"paths"');
    const written = withoutExtensions(paths).flatMap((entry) => {
      const item = this.#map(entry, `The path ${shortened(entry.key)}`);
      const operations = METHODS.map((method) => item.at(method)).filter(({ exists }) => exists);
      return operations.map((operation) => ({ path: entry.key, item, operation }));
    });
    if (written.length === 0) throw this.documents.error(paths, 'The document has no operation under "paths".');
    if (written.length > MAX_OPERATIONS)
      throw this.documents.error(
        paths,
        'The document has more than 2,000 operations, the most that Signalbox reads.',
        true,
      );
    return written.map(({ path, item, operation }) => this.#operation(path, item, operation));
  }

  #operation(path: string, item: Place, written: Place): Operation {
    const { documents } = this;
    const operation = this.#map(written, `"${written.key}"`);
    const all = this.#parametersOf([item, operation]);
    const inBody = all.find((parameter) => parameter.at('in').text === 'body');
    const others = all.filter((parameter) => parameter !== inBody);
    const parameters = others.map((parameter) => this.#parameter(parameter));
    const responses = withoutExtensions(this.#map(operation.at('responses'), '"responses"'));
    return {
      method: written.key,
      path,
      id: documents.text(operation.at('operationId')),
      summary: documents.text(operation.at('summary')) ?? documents.text(operation.at('description')),
      isDeprecated: operation.at('deprecated').isTrue,
      parameters,
      body: this.#isSwagger ? this.#swaggerBody(operation, inBody, parameters) : this.#body(operation),
      responses: responses.map((response) => this.#response(response, operation)),
    };
  }

  /** An operation's own take the place of its path's. */
  #parametersOf(owners: readonly Place[]): Place[] {
    const byKey = new Map<string, Place>();
    for (const list of owners.map((owner) => owner.at('parameters'))) {
      if (list.exists && !isArray(list.value)) throw this.documents.error(list, '"parameters" must be a list.');
      for (const item of list.children) {
        const parameter = this.#map(item, 'A parameter');
        const name = this.documents.text(parameter.at('name'));
        const place = parameter.at('in').text ?? '';
        if (!name) throw this.documents.error(parameter, 'The parameter has no "name".');
        if (!PLACES.includes(place))
          throw this.documents.error(parameter.at('in'), `"in" must be one of ${PLACES.join(', ')}.`);
        byKey.set(`${place} ${name}`, parameter);
      }
    }
    return [...byKey.values()];
  }

  #parameter(parameter: Place, name = parameter.at('name').text ?? ''): Parameter {
    const { documents } = this;
    const schema = this.#isSwagger ? parameter : documents.followIfSound(parameter.at('schema'));
    const items = documents.followIfSound(schema.at('items'));
    const place = parameter.at('in').text ?? 'header';
    const example = this.#givenAt(parameter) ?? this.#madeUp(schema, 'request');
    const fallback = schema.at('default');
    return {
      name,
      place,
      isRequired: place === 'path' || parameter.at('required').isTrue,
      description: documents.text(parameter.at('description')),
      type: typeOf(schema),
      format: documents.text(schema.at('format')),
      itemType: typeOf(items),
      defaultValue: fallback.exists ? asParameter(copyOf(documents, fallback)) : undefined,
      allowed: schema.at('enum').children.flatMap((value) => documents.text(value) ?? []),
      example: example === undefined ? undefined : asParameter(example),
    };
  }

  #body(operation: Place): Body | undefined {
    const body = this.#map(operation.at('requestBody'), '"requestBody"');
    if (!body.exists) return undefined;
    return {
      isRequired: body.at('required').isTrue,
      description: this.documents.text(body.at('description')),
      contents: this.#contents(body, 'request'),
    };
  }

  #swaggerBody(operation: Place, body: Place | undefined, parameters: readonly Parameter[]): Body | undefined {
    if (body) {
      const example = this.#madeUp(body.at('schema'), 'request');
      const types = this.#mediaTypes(operation, 'consumes', 'application/json');
      return {
        isRequired: body.at('required').isTrue,
        description: this.documents.text(body.at('description')),
        contents: types.map((mediaType) => this.#content(body, mediaType, example)),
      };
    }
    const fields = parameters.filter(({ place }) => place === 'formData');
    if (fields.length === 0) return undefined;
    const form = Object.fromEntries(fields.map(({ name, example = '' }) => [name, example]));
    const types = this.#mediaTypes(operation, 'consumes', 'application/x-www-form-urlencoded');
    return { isRequired: false, contents: types.map((mediaType) => this.#content(operation, mediaType, form)) };
  }

  #response(written: Place, operation: Place): Response {
    const response = this.#map(written, `The response ${shortened(written.key)}`);
    const headers = response.at('headers').children;
    return {
      code: written.key,
      description: this.documents.text(response.at('description')) ?? '',
      contents: this.#isSwagger ? this.#swaggerContents(response, operation) : this.#contents(response, 'response'),
      headers: headers.map((header) => this.#parameter(this.documents.followIfSound(header), header.key)),
    };
  }

  #swaggerContents(response: Place, operation: Place): Content[] {
    if (!response.at('schema').exists && !response.at('examples').exists) return [];
    const madeUp = this.#madeUp(response.at('schema'), 'response');
    return this.#mediaTypes(operation, 'produces', 'application/json').map((mediaType) => {
      const given = response.at('examples').at(mediaType);
      return this.#content(response, mediaType, given.exists ? copyOf(this.documents, given) : madeUp);
    });
  }

  #mediaTypes(operation: Place, key: string, fallback: string): string[] {
    const list = operation.at(key).exists ? operation.at(key) : this.root.at(key);
    const types = list.children.flatMap((type) => this.documents.text(type) ?? []);
    return types.length > 0 ? types : [fallback];
  }

  #contents(owner: Place, direction: Direction): Content[] {
    return owner.at('content').children.map((media) => {
      const given = this.#givenAt(media);
      return { ...this.#content(media, media.key, given ?? this.#madeUp(media.at('schema'), direction)), given };
    });
  }

  #content(place: Place, mediaType: string, value: Json | undefined): Content {
    const example = asBody(mediaType, value);
    this.documents.count(place, mediaType.length + (example?.length ?? 0));
    return { mediaType, example };
  }

  #givenAt(owner: Place): Json | undefined {
    const [first] = owner.at('examples').children;
    const named = first && this.documents.followIfSound(first).at('value');
    const given = [owner.at('example'), owner.at('x-example'), named].find((place) => place?.exists);
    return given && copyOf(this.documents, given);
  }

  #madeUp(schema: Place, direction: Direction): Json | undefined {
    return new ExampleMaker(this.documents, direction === 'request' ? 'readOnly' : 'writeOnly').of(schema);
  }
}

/** Reads OpenAPI 3 or Swagger 2, in JSON or YAML. Throws `OpenApiError`. */
export function readContract(location: string, read: ReadText): Contract {
  const documents = new Documents(read);
  const root = documents.open(location);
  if (!root) throw new OpenApiError(`${location} is not in the project.`);
  return new ContractReader(documents, root).read();
}

const MAX_REMEMBERED = 8;
const remembered = new Map<string, { texts: Map<string, string | undefined>; outcome: Contract | OpenApiError }>();

/** For a contract that routes name. They are checked at every edit, and it seldom changes. */
export function contractAt(location: string, resources: ReadonlyMap<string, string>): Contract | OpenApiError {
  const known = remembered.get(location);
  if (known && [...known.texts].every(([file, text]) => resources.get(file) === text)) return known.outcome;
  const texts = new Map<string, string | undefined>();
  let outcome: Contract | OpenApiError;
  try {
    outcome = readContract(location, (file) => texts.set(file, resources.get(file)).get(file));
  } catch (error) {
    if (!(error instanceof OpenApiError)) throw error;
    outcome = error;
  }
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(location, { texts, outcome });
  return outcome;
}
