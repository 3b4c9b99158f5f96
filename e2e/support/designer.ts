import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, expect, type Page } from '@playwright/test';
import { temporaryFolder } from '../../src/testing/process';
import { startDesigner } from '../../src/testing/signalbox';

/** The designer as a user handles it. */
export class Designer {
  constructor(
    readonly page: Page,
    readonly folder: string,
    readonly server: Awaited<ReturnType<typeof startDesigner>>,
  ) {}

  pane = (name: string) => this.page.getByRole('region', { name, exact: true });
  button = (name: string | RegExp) => this.page.getByRole('button', { name, exact: true });
  step = (name: string | RegExp) => this.pane('Canvas').getByRole('button', { name, exact: true });
  count = (name: string | RegExp) => this.step(name).getByTitle('Exchanges that reached this step');
  field = (name: string) => this.pane('Properties').getByLabel(name, { exact: true });
  row = (text: string | RegExp) => this.pane('Traffic').getByRole('treeitem').filter({ hasText: text });
  sourceLine = (text: string) => this.pane('Source').locator('.view-line').filter({ hasText: text });
  onDisk = (name: string) => readFileSync(join(this.folder, name), 'utf8');
  openFile = (name: string) => this.pane('Files').getByRole('button', { name }).click();

  /** Beside the canvas. A small window begins with the canvas alone. */
  async showSource() {
    await this.radio('Both').click();
    await this.pane('Source').locator('.view-line').first().waitFor({ timeout: 120_000 });
  }

  async type(fieldName: string, text: string) {
    await this.field(fieldName).click();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.type(text);
  }

  /** Through a "+" and the search that it opens. */
  async add(plus: string, search: string) {
    await this.step(plus).click();
    await expect(this.page.getByRole('dialog').getByRole('combobox')).toBeFocused();
    await this.page.keyboard.type(search);
    await this.page.keyboard.press('Enter');
  }

  async save() {
    await this.page.keyboard.press('ControlOrMeta+S');
    await expect(this.button('Save')).toBeDisabled();
  }

  radio = (name: string | RegExp) => this.page.getByRole('radio', { name }).first();

  /** Through the command palette. */
  async command(words: string) {
    await this.page.keyboard.press('ControlOrMeta+K');
    await this.page.getByRole('dialog').getByRole('combobox').fill(words);
    await this.page.keyboard.press('Enter');
  }

  /** Fills the one field of the dialog that is open. */
  async answer(text: string) {
    await this.page.getByRole('dialog').getByRole('textbox').fill(text);
    await this.page.keyboard.press('Enter');
    await expect(this.page.getByRole('dialog')).toBeHidden();
  }

  async breakAt(name: string | RegExp) {
    await this.step(name).click();
    await this.page.keyboard.press('F9');
  }

  /** In the Broker view. With no endpoints, everything. */
  async watch(endpoints = '') {
    if (!endpoints) return this.button('Watch everything').click();
    await this.button('Watch by name…').click();
    await this.answer(endpoints);
  }

  async run() {
    await this.button('Run').click();
    await expect(this.button('Run')).toBeHidden();
  }

  async connectTo(url: string, login = '', password = '') {
    if (!(await this.page.getByRole('dialog').isVisible())) await this.button(/^Broker:/).click();
    await this.page.getByLabel('Another broker').check();
    await this.page.getByLabel('URL').fill(url);
    await this.page.getByLabel('Login', { exact: true }).fill(login);
    await this.page.getByLabel('Password', { exact: true }).fill(password);
    await this.button('Connect').click();
  }

  async send({
    to = '',
    body = '',
    headers = {} as Record<string, string>,
    oneWay = false,
    seconds = '',
    button = '',
  }) {
    await this.button('Send message').click();
    const form = this.page.getByRole('dialog');
    if (to) await form.getByLabel('To', { exact: true }).fill(to);
    await form.getByLabel('Pattern').selectOption(oneWay ? 'InOnly' : 'InOut');
    if (seconds) await form.getByLabel('Time-out').fill(seconds);
    await form.getByLabel('Body').fill(body);
    while ((await this.button('Remove header').count()) > 0) await this.button('Remove header').first().click();
    for (const [name, value] of Object.entries(headers)) {
      await this.button('Add header').click();
      await form.getByLabel('Header name').last().fill(name);
      await form.getByLabel('Header value').last().fill(value);
    }
    await form.getByRole('button', { name: button || /^(Send|.* and send)$/ }).click();
    await expect(form).toBeHidden();
  }
}

export const examples = () =>
  Object.fromEntries(
    readdirSync('examples')
      .filter((name) => name.includes('.'))
      .map((name) => [name, readFileSync(join('examples', name))]),
  );

/** A route in YAML, with one step a line. */
export const routeText = (uri: string, ...steps: string[]) =>
  `- from:\n    uri: ${uri}\n    steps:\n${steps.map((step) => `      - ${step}\n`).join('')}`;

/** `open` serves a new folder with the given files. Any error in the page, or request to another host, fails the test. */
export const test = base.extend<{ open: (files: Parameters<typeof temporaryFolder>[0]) => Promise<Designer> }>({
  async open({ page }, use) {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    page.on('request', (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url()));
    let designer: Designer | undefined;
    await use(async (files) => {
      const folder = temporaryFolder(files);
      designer = new Designer(page, folder, await startDesigner(folder));
      await page.goto(designer.server.url);
      await expect(designer.button('Broker: Sandbox, Connected')).toBeVisible();
      return designer;
    });
    await designer?.server.stop();
    expect(faults).toEqual([]);
  },
});

/** What the browser downloads when `act` is done. */
export async function downloaded(page: Page, act: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}
