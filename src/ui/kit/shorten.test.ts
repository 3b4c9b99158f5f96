import fc from 'fast-check';
import { expect, it } from 'vitest';
import { clipped } from './shorten';

it.each([
  ['org.apache.camel.example.billing.OrderService', 'OrderService'],
  ['xslt:com/acme/styles/invoices/label.xsl', 'label.xsl'],
])('%s keeps %s', (text, end) => {
  expect(clipped(text, 24).slice(-end.length)).toBe(end);
});

it('a label is never longer than its room', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aB./: 1'), maxLength: 80 });
  const property = fc.property(
    text,
    fc.integer({ min: 4, max: 60 }),
    (label, room) => clipped(label, room).length <= room,
  );
  fc.assert(property, { seed: 13 });
});
