// Chromium, with the designer and with the bare page that it is measured beside.
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { launchOptions } from '../e2e/support/browser';
import { Designer } from '../e2e/support/designer';
import { cleanUp, temporaryFolder } from '../src/testing/process';
import { startDesigner } from '../src/testing/signalbox';

const baseline = {
  root: 'bench/baseline',
  configFile: false,
  logLevel: 'error',
  build: { outDir: temporaryFolder() },
  preview: { host: '127.0.0.1', port: 0 },
} as const;
await build(baseline);
export const bareUrl = (await preview(baseline)).resolvedUrls.local[0];
const browser = await chromium.launch(launchOptions());

export async function opened(url) {
  const page = await (await browser.newContext({ viewport: { width: 1280, height: 720 } })).newPage();
  // tsx names functions with this helper, and `painted` resolves to when the frame that shows something has ended.
  await page.addInitScript(`globalThis.__name = (f) => f;
    globalThis.painted = (isThere) => new Promise((resolve) => { const look = () => requestAnimationFrame(() => isThere() ? setTimeout(() => resolve(performance.now())) : look()); look(); });
    const lacksToolbar = () => location.href !== ${JSON.stringify(bareUrl)} && !document.querySelector('.toolbar button');
    globalThis.drawn = painted(() => document.querySelectorAll('.react-flow__node').length >= 5 && !lacksToolbar());`);
  // Chromium is still opening this window and closing the last, on the same two cores.
  await sleep(700);
  await page.goto(url, { waitUntil: 'commit' });
  return page;
}

export async function designerOf(files) {
  const folder = temporaryFolder(files);
  const server = await startDesigner(folder);
  const designer = new Designer(await opened(server.url), folder, server);
  // With the source in sight, which is the most that an edit has to draw.
  await designer.radio('Both').waitFor({ timeout: 120_000 });
  await designer.showSource();
  await sleep(1500);
  return designer;
}
export const close = ({ page, server }) => Promise.all([page.context().close(), server.stop()]);

export async function finish() {
  await browser.close();
  await cleanUp();
  process.exit();
}
