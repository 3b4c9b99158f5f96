import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { Engine } from '../engine/engine';
import { topologyOf } from '../lint/topology';
import { inMemory } from '../project/testing/in-memory';
import { toText } from '../values/convert';
import { OpenApiError } from './documents';
import { readContract } from './read';
import { requestsIn, servicesIn } from './requests';
import { ORDERS } from './testing/documents';
import { toRoutes } from './to-routes';
import { describeServices } from './write';

const read = (text, others = {}) => readContract('api.yaml', (file) => ({ 'api.yaml': text, ...others })[file]);
const withGet = (operation) => `openapi: 3.0.0\npaths:\n  /a:\n    get:\n      ${operation}\n`;
const BOMB = [...'abcdefg'].map((name, at) => `${name}: &${name} [${Array(9).fill(at ? `*${'abcdefg'[at - 1]}` : 1)}]`);

async function described(path, text, others = {}) {
  const { project, nodesOf } = await inMemory({ [path]: text, ...others });
  return project.describe({ path, nodes: nodesOf(path) });
}

test.each([
  ['a: 1', /^api.yaml:1:1: This is no OpenAPI/],
  ['openapi: 4.0.0', /^api.yaml:1:1: .*not this version/],
  ['{"openapi": "3.0.0",\n "paths": {', /^api.yaml:2:\d+: Invalid/],
  [withGet('parameters: [{ in: query }]'), /^api.yaml:5:20: The parameter has no "name"/],
  [withGet("requestBody: { $ref: '#/nowhere' }"), /^api.yaml:5:22: .*leads to nothing/],
  [withGet("requestBody: { $ref: '#/paths/~1a/get/requestBody' }"), /^api.yaml:5:22: .*loop/],
  [withGet("requestBody: { $ref: 'https://shop.invalid/b.yaml' }"), /^api.yaml:5:22: .*fetches nothing/],
  [withGet('requestBody: { $ref: b.yaml }'), /needs the file b.yaml/],
  [BOMB.join('\n'), /^api.yaml:6:\d+: Aliases repeat/],
  ['a: &a [*a]', /^api.yaml:1:8: The alias/],
  ['#'.repeat(3_000_001), /larger than 3 MB/],
])('a bad document is refused at its place (%#)', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('whatever stands in place of a part of a document, it is read or refused', () => {
  const replaced = (at, junk) => JSON.stringify(ORDERS, (_, value) => (at-- === 0 ? junk : value));
  const attempt = (at, junk) => {
    try {
      expect(toRoutes(read(replaced(at, junk)), { format: 'xml' }).routes).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(OpenApiError);
    }
  };
  fc.assert(fc.property(fc.nat(200), fc.jsonValue({ maxDepth: 2 }), attempt), { seed: 1, numRuns: 100 });
});

test('Swagger 2 takes its parts from other files', () => {
  const paths = { '/a': { post: { parameters: [{ $ref: 'parts/b.yaml#/pet' }] } } };
  const { basePath, operations } = read(stringify({ swagger: '2.0', basePath: '/v2/', paths }), {
    'parts/b.yaml': 'pet: { name: pet, in: body, schema: { $ref: ../c.json } }',
    'c.json': '{"properties": {"age": {"example": 3}, "mother": {"$ref": "#"}}}',
  });
  expect(basePath).toBe('/v2');
  expect(JSON.parse(operations[0].body.contents[0].example)).toEqual({ age: 3 });
});

test.each([{ format: 'yaml' }, { format: 'xml' }, { format: 'yaml', specification: 'api.yaml' }] as const)(
  'an import offers each operation with its example, and answers it: %o',
  async (choices) => {
    const api = stringify(ORDERS);
    const file = await described(`a.camel.${choices.format}`, toRoutes(read(api), choices).text, { 'api.yaml': api });
    const requests = requestsIn(file);
    const requestTo = (uri) => requests.find((request) => request.uri.replace('/v1', '') === uri);
    expect(requestTo('rest:get:/orders?state=open').headers).toEqual([['X-Tenant', 'north']]);
    expect(JSON.parse(requestTo('rest:post:/orders').body)).toEqual({ item: 'tea' });
    expect(topologyOf([file]).tracks.filter(({ role }) => role === 'send')).toHaveLength(7);

    const engine = await Engine.create([file.nodes], { ...file.context, resources: file.resources });
    await engine.start();
    const { body } = await engine.send({ ...requestTo('rest:get:/orders/7'), pattern: 'InOut' });
    expect(JSON.parse(toText(body))).toEqual({ id: 7, item: 'cake' });
    await engine.stop(0);
  },
);

test('the OpenAPI that is written of an import has the parameters of the original', async () => {
  const original = read(JSON.stringify(ORDERS));
  const file = await described('a.camel.xml', toRoutes(original, { format: 'xml' }).text);
  const [list] = read(JSON.stringify(describeServices(servicesIn(file), 'a').document)).operations;
  expect(list).toMatchObject({ id: 'list', path: '/v1/orders', parameters: original.operations[0].parameters });
});
