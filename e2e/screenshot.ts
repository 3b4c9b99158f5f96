// Takes the README's screenshot: npm run screenshot
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { temporaryFolder } from '../src/testing/process';
import { startDesigner } from '../src/testing/signalbox';
import { launchOptions } from './support/browser';
import { Designer } from './support/designer';

const folder = join(temporaryFolder(), 'playground');
cpSync('examples', folder, { recursive: true });
const server = await startDesigner(folder);
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
const designer = new Designer(page, folder, server);
await page.goto(server.url);
await designer.button('Broker: Sandbox, Connected').waitFor();
await designer.send({ body: 'Ada' });
await designer.send({ body: 'Zoë', headers: { language: 'fr' } });
await designer.row('Zoë → Bonjour').first().waitFor();
await designer.step(/Bonjour/).click();
await designer.field('Expression').waitFor();
await page.screenshot({ path: 'docs/screenshot.png' });
await browser.close();
await server.stop();
