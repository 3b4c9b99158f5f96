import { expect, it } from 'vitest';
import { readXml } from '../formats/xml/document';
import { readYaml } from '../formats/yaml/document';
import { labelOf } from './describe';

it.each([
  [
    'a, b',
    '<route><from uri="direct:a"/><setHeaders><setHeader name="a"/><setHeader name="b"/></setHeaders></route>',
    '- from: { uri: direct:a, steps: [{ setHeaders: { headers: [{ name: a }, { name: b }] } }] }',
  ],
  [
    'a',
    '<route><from uri="direct:a"/><setHeaders><setHeader name="a"/></setHeaders></route>',
    '- from: { uri: direct:a, steps: [{ setHeaders: { headers: [{ name: a }] } }] }',
  ],
  [
    '/{id}',
    '<rest><get produces="text/plain" path="/{id}"><param name="id"/></get></rest>',
    '- rest: { get: [{ param: [{ name: id }], path: "/{id}" }] }',
  ],
])('a step is labelled "%s" in either format', (label, xml, yaml) => {
  expect([readXml(xml), readYaml(yaml)].map(({ nodes }) => labelOf(nodes[0].children.at(-1)))).toEqual([label, label]);
});
