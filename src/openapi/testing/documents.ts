import fc from 'fast-check';

const ORDER = { $ref: '#/components/schemas/Order' };
const asJson = (schema, more = {}) => ({ content: { 'application/json': { schema, ...more } } });
const ID = { name: 'order-id', in: 'path', required: true, schema: { type: 'integer' }, example: 7 };

export const ORDERS = {
  openapi: '3.0.3',
  info: { title: 'Orders', version: '1' },
  servers: [
    { url: 'https://{host}/{base}/', variables: { host: { default: 'shop.invalid' }, base: { default: 'v1' } } },
  ],
  paths: {
    '/orders': {
      get: {
        operationId: 'list',
        summary: 'Lists the orders',
        parameters: [
          { name: 'state', in: 'query', required: true, schema: { type: 'string', enum: ['open', 'done'] } },
          { name: 'size', in: 'query', description: 'At most', schema: { type: 'integer', default: 10 } },
          { name: 'X-Tenant', in: 'header', required: true, schema: { type: 'string' }, example: 'north' },
        ],
        responses: { 200: { description: 'The orders', ...asJson({ type: 'array', items: ORDER }) } },
      },
      post: {
        operationId: 'add',
        summary: 'Places an order',
        requestBody: { required: true, ...asJson(ORDER) },
        responses: {
          201: { description: 'Placed', headers: { Location: { schema: { type: 'string' } } }, ...asJson(ORDER) },
          400: { description: 'Refused' },
        },
      },
    },
    '/orders/{order-id}': {
      parameters: [ID],
      get: {
        operationId: 'find',
        responses: { 200: { description: 'The order', ...asJson(ORDER, { example: { id: 7, item: 'cake' } }) } },
      },
      put: {
        operationId: 'change',
        deprecated: true,
        requestBody: asJson(ORDER),
        responses: { 200: { description: 'Changed' } },
      },
      delete: { operationId: 'remove', responses: { 204: { description: 'Gone' } } },
    },
    '/orders/{order-id}/note': {
      parameters: [ID],
      get: { operationId: 'note', responses: { 200: { description: 'None', ...asJson({ type: 'object' }) } } },
    },
    '/stock': {
      get: {
        responses: { 200: { description: 'Stock', ...asJson(ORDER, { examples: { few: { value: { tea: 2 } } } }) } },
      },
    },
  },
  components: {
    schemas: {
      Order: {
        type: 'object',
        properties: {
          id: { type: 'integer', readOnly: true },
          item: { type: 'string', example: 'tea' },
          follows: ORDER,
        },
      },
    },
  },
};

const PIECES = [
  ...['${body}', '$simple{body}', '{{key}}', '{{', '}}', '\\{{', '{', '}', '&a=b', '#', '#bean:x', '?', '%', '%2', '+'],
  ...[
    'RAW(',
    'RAW{',
    ')',
    'resource:classpath:x',
    '"',
    "'",
    '\\',
    '\\n',
    '\n',
    ' ',
    ': ',
    '<a>',
    ']]>',
    '\0',
    '\u2028',
  ],
  ...['é', '😀', '\ud800', 'a', '/', '*', '&', '=', '__proto__'],
];
const awkward = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join(''));

/** The operation "probe" answers with `example`. */
export const awkwardDocument = fc.array(awkward, { minLength: 10, maxLength: 10 }).map((texts) => {
  const [title, summary, id, name, value, key, path, type, description, text] = texts;
  const example = { [key]: { inner: value } };
  const parameters = [
    { name, in: 'query', description },
    { name: 'q', in: 'query', example: value, schema: { default: text, enum: [text, value] } },
  ];
  const responses = { 200: { description, content: { 'text/plain': { example: text }, [type]: {} } } };
  const paths = {
    '/probe': { get: { operationId: 'probe', responses: { 200: { description, ...asJson({}, { example }) } } } },
    '/other': { post: { operationId: id, summary, parameters, requestBody: asJson({}, { example }), responses } },
    [`/odd${path}`]: { get: { operationId: id, summary: text, responses } },
  };
  return { example, document: { openapi: '3.1.0', info: { title }, paths } };
});
