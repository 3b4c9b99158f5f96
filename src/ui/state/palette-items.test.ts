import { expect, it } from 'vitest';
import { readCatalog } from '../../project/testing/in-memory';
import { findItems } from './palette-items';

const index = await readCatalog('index');

it.each([
  ['dead letter', 'Dead letter channel'],
  ['DLQ', 'Dead letter channel'],
  ['retry', 'Error handler with redelivery'],
  ['http', 'Call over HTTP'],
  ['rest', 'REST service'],
  ['post', 'REST service for a POST'],
  ['catch', 'On exception'],
  ['try', 'Do try'],
  ['if', 'Choice'],
  ['for each', 'Split'],
  ['sleep', 'Delay'],
  ['parse json', 'Unmarshal'],
  ['bean', 'Bean'],
  ['log', 'Log'],
  ['split', 'Split'],
])('"%s" finds %s first', (search, title) => {
  expect(findItems(index, search, () => true)[0]?.title).toBe(title);
});
