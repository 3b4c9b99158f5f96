import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect as expectAtOnce, type Browser } from '@playwright/test';
import { temporaryFolder } from '../../src/testing/process';
import { startDesigner } from '../../src/testing/signalbox';
import { Designer } from '../support/designer';

export interface Walk {
  /** The folder that the reader opens a copy of. */
  readonly folder: string;
  /** Does what the page tells its reader to do, and expects what it says will happen. */
  readonly follow: (designer: Designer) => Promise<void>;
}

export const expect = expectAtOnce.configure({ timeout: 20_000 });

const WINDOW = { width: 1366, height: 768 };
/** Longer than the canvas takes to pan, and a path to light up. */
const SETTLING_MS = 1000;
const FAILURE = 'test-results/screenshot-failure.png';

/** `height` keeps only the top of the window, where the rest is empty. */
export async function picture(
  { page }: Designer,
  name: string,
  { folder = 'docs/walks/pictures', height = WINDOW.height } = {},
) {
  const path = `${folder}/${name}.png`;
  // No tooltip or hover belongs in the picture.
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SETTLING_MS);
  await page.screenshot({ path, clip: { x: 0, y: 0, width: WINDOW.width, height } });
  console.log(path);
}

export async function take(browser: Browser, walk: Walk) {
  const folder = join(temporaryFolder(), basename(walk.folder));
  cpSync(walk.folder, folder, { recursive: true });
  const server = await startDesigner(folder);
  const page = await browser.newPage({ viewport: WINDOW });
  const designer = new Designer(page, folder, server);
  try {
    await page.goto(server.url);
    await designer.button('Broker: Sandbox, Connected').waitFor();
    await walk.follow(designer);
  } catch (error) {
    await page.screenshot({ path: FAILURE });
    console.error(`The walk could not be followed. ${FAILURE} shows where it stopped.`);
    throw error;
  } finally {
    await page.close();
    // Unlike a kill, this lets it stop the JVM that it launched.
    await server.stop('SIGTERM');
  }
}
