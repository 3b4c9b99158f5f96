import { describe, expect, it } from 'vitest';
import { loadReader } from '../../../formats/read-routes';
import { Rewriter } from '../../../formats/restructure';
import { rowsOf } from './bean-settings';

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));

const inContainer = (root: string, schema: string) =>
  `<${root}>\n  <bean id="a" class="A"/>\n  <camelContext xmlns="http://camel.apache.org/schema/${schema}"/>\n</${root}>\n`;

describe.each([
  ['YAML', 'a.yaml', '- beans:\n    - name: a\n      type: A\n', ['beans', 0]],
  ["Camel's XML", 'a.xml', '<camel>\n  <bean name="a" type="A">\n  </bean>\n</camel>\n', []],
  ['Spring', 'a.xml', inContainer('beans', 'spring'), []],
  ['Blueprint', 'a.xml', inContainer('blueprint', 'blueprint'), []],
])('a bean in %s', (_, name, text, path) => {
  it.each(['properties', 'constructors'] as const)('has its %s added, changed and removed', (part) => {
    const file = new Rewriter(name, text);
    const before = { ...file.at([0]).properties };
    const form = () => rowsOf(file.at([0]), path, part, file.dialect);
    file.edit(form().addition);
    file.edit(form().addition);
    file.edit(form().rows[0].set('first'));
    file.edit(form().rows[1].set('#bean:b <&>'));
    if (part === 'properties') file.edit(form().rows[1].rename('max-size'));
    file.edit(form().rows[0].removal);
    const kept = part === 'properties' ? 'max-size' : '1';
    expect(form().rows, file.text).toMatchObject([{ name: kept, value: '#bean:b <&>' }]);
    file.edit(form().rows[0].removal);
    expect({ ...file.at([0]).properties }).toEqual(before);
  });
});
