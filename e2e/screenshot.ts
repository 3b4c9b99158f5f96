// Retakes the pictures of the README and the walks: npm run screenshot [-- NAME...]
import { chromium } from '@playwright/test';
import { debugMyApplication } from './pictures/debug-my-application';
import { designAndRun } from './pictures/design-and-run';
import { findALostReply } from './pictures/find-a-lost-reply';
import { readme } from './pictures/readme';
import { take, type Walk } from './pictures/walk';
import { launchOptions } from './support/browser';

const WALKS: Record<string, Walk> = {
  readme,
  'design-and-run': designAndRun,
  'debug-my-application': debugMyApplication,
  'find-a-lost-reply': findALostReply,
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(WALKS, name));
if (unknown !== undefined) {
  console.error(`There is no walk "${unknown}". There are: ${Object.keys(WALKS).join(', ')}.`);
  process.exit(2);
}

const browser = await chromium.launch(launchOptions());
try {
  for (const name of named.length > 0 ? named : Object.keys(WALKS)) await take(browser, WALKS[name]);
} finally {
  await browser.close();
}
