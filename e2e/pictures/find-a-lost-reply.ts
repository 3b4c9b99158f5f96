// Follows docs/walks/find-a-lost-reply.md.
import type { Designer } from '../support/designer';
import { expect, picture, type Walk } from './walk';

async function loseAReply(designer: Designer) {
  await designer.radio('Broker').click();
  await designer.watch();
  await expect(designer.pane('Broker').getByText('Live', { exact: true })).toBeVisible();
  await designer.radio('Routes').click();
  await designer.openFile('shop');
  await designer.run();
  await designer.send({ body: 'tea' });
  await expect(designer.row('You to direct:quote')).toContainText('Failed');
  await expect(designer.row(/^Request received/)).toContainText('Replied');
  await picture(designer, 'lost-time-out');
}

async function askTheBroker(designer: Designer) {
  const { page } = designer;
  await designer.radio('Broker').click();
  await designer.radio(/^Queues/).click();
  await designer.button('prices.replies').click();
  await designer.pane('Broker').getByRole('option').first().click();
  await expect(designer.pane('Body')).toHaveText('tea costs 4');
  await picture(designer, 'lost-queues', { height: 640 });
  await designer.radio(/^Diagnoses/).click();
  await expect(page.getByRole('list', { name: 'Diagnoses' })).toContainText('The reply went to another queue');
  await picture(designer, 'lost-diagnosis', { height: 210 });
}

async function mend(designer: Designer) {
  await designer.radio('Routes').click();
  await designer.openFile('pricing');
  await designer.step(/^From/).click();
  await designer.type('URI', 'jms:queue:prices');
  await designer.save();
  await designer.openFile('shop');
  await designer.send({ body: 'tea' });
  await expect(designer.row('tea → tea costs 4').first()).toBeVisible();
  await designer.radio('Broker').click();
  await designer.radio('Conversations').click();
  await designer.page
    .getByRole('option', { name: /tea → tea costs 4/ })
    .last()
    .click();
  await picture(designer, 'lost-conversation', { height: 340 });
}

export const findALostReply: Walk = {
  folder: 'docs/walks/quotes',
  async follow(designer) {
    await loseAReply(designer);
    await askTheBroker(designer);
    await mend(designer);
  },
};
