import { expect, picture, type Walk } from './walk';

export const readme: Walk = {
  folder: 'examples',
  async follow(designer) {
    await designer.button('Run and send the sample').click();
    await expect(designer.row('Ada → Hello, Ada!').first()).toBeVisible();
    await picture(designer, 'screenshot', { folder: 'docs' });
  },
};
