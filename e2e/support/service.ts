// A whole service, designed with no typing in the source.
import { expect } from '@playwright/test';
import type { Designer } from './designer';

/** From the palette. A step goes after the selection. */
export async function choose({ page, pane }: Designer, words: string) {
  await pane('Palette').getByRole('combobox').fill(words);
  await page.keyboard.press('Enter');
  await expect(pane('Properties').locator(':focus')).toHaveCount(1);
}

/** From the list of a field. */
export async function pick({ page, field }: Designer, name: string, words: string) {
  await field(name).press('Alt+ArrowDown');
  const list = page.getByRole('dialog', { name: 'Pick from a list' });
  await list.getByRole('combobox').fill(words);
  await list.getByRole('option').first().click();
  await expect(field(name)).toBeFocused();
}

export async function newFile(designer: Designer, name: string) {
  await designer.button('New file').click();
  await designer.answer(name);
}

export async function designService(designer: Designer, file: string) {
  const fill = (name: string, text: string) => designer.field(name).fill(text);
  await newFile(designer, file);
  await designer.step(/^From a queue/).click();
  await fill('URI', 'jms:queue:packing');
  await choose(designer, 'assert');
  await fill('Condition', "${body} != 'rust'");
  await choose(designer, 'reply');
  await fill('Expression', 'Packed ${body}');

  await choose(designer, 'from direct');
  await choose(designer, 'parse json');
  await choose(designer, 'remove headers');
  await fill('Pattern', '*');
  await choose(designer, 'for each');
  await pick(designer, 'Aggregation Strategy', 'list of the bodies');
  await choose(designer, 'to json');
  await designer.add('Add a step in Split', 'request');
  await pick(designer, 'URI', 'packing');

  await choose(designer, 'post');
  await fill('Path', '/orders');

  await choose(designer, 'catch');
  await fill('Exception', '');
  await pick(designer, 'Exception', 'JsonParseException');
  await designer.add('Add a step in On exception', 'set header');
  await fill('Name', 'CamelHttpResponseCode');
  await fill('Expression', '400');
  await choose(designer, 'set body');
  await fill('Expression', 'That is no JSON');

  await choose(designer, 'dead letter');
  await fill('Dead Letter Uri', 'jms:queue:unpacked');
  await choose(designer, 'from a queue');
  await pick(designer, 'URI', 'unpacked');
  await choose(designer, 'log');
  await fill('Message', 'Set aside ${body}');
  await designer.save();
}

/** These are real Camel's answers. */
export async function expectAnswers(server: string) {
  const post = async (body: string) => {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(new URL('/orders', server), { method: 'POST', body, headers });
    return [response.status, await response.text()];
  };
  expect(await post('["tea", "milk"]')).toEqual([200, '["Packed tea","Packed milk"]']);
  expect(await post('tea, please')).toEqual([400, 'That is no JSON']);
  expect(await post('["rust", "tea"]')).toEqual([200, '["rust","Packed tea"]']);
}
