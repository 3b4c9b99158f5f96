// Follows docs/walks/design-and-run.md.
import { downloaded, type Designer } from '../support/designer';
import { expect, picture, type Walk } from './walk';

async function startARoute(designer: Designer) {
  await designer.button('New file').click();
  await designer.answer('welcome');
  await designer.step(/^From a queue/).click();
  await designer.type('Destination Name', 'welcome');
}

async function addSteps(designer: Designer) {
  await designer.add('Add a step after From', 'choice');
  await designer.step(/^When/).click();
  await designer.type('Condition', "${header.language} == 'fr'");
  await designer.add('Add a step in When', 'set body');
  await designer.type('Expression', 'Bonjour, ${body}');
  await designer.add('Add a step in Otherwise', 'set body');
  await designer.type('Expression', 'Hello, ${body}');
  await designer.save();
  await picture(designer, 'design-steps');
}

async function run(designer: Designer) {
  await designer.run();
  await designer.send({ body: 'Zoë', headers: { language: 'fr' } });
  await expect(designer.pane('Details').getByRole('region', { name: 'Reply' })).toContainText('Bonjour, Zoë');
  await picture(designer, 'design-reply');
  await designer.send({ body: 'Ada', headers: { language: 'FR' } });
  await designer.row(/^Otherwise/).click();
  await expect(designer.pane('Details')).toContainText('${header.language} is "FR"');
  await picture(designer, 'design-branch');
}

async function mend(designer: Designer) {
  await designer.step(/^When/).click();
  await designer.type('Condition', "${header.language} =~ 'fr'");
  await expect(designer.pane('Properties').locator('.result output')).toHaveText('true');
  await designer.send({ body: 'Ada', headers: { language: 'FR' } });
  await expect(designer.row('Ada → Bonjour, Ada').first()).toBeVisible();
  await designer.save();
}

async function leave(designer: Designer) {
  await designer.command('export a maven');
  const download = designer.page.getByRole('dialog').getByRole('button', { name: 'Download' });
  const { name } = await downloaded(designer.page, () => download.click());
  expect(name).toMatch(/\.zip$/);
}

export const designAndRun: Walk = {
  folder: 'examples',
  async follow(designer) {
    await startARoute(designer);
    await addSteps(designer);
    await run(designer);
    await mend(designer);
    await leave(designer);
  },
};
