import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function find() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

function install() {
  const succeeds = (command: string, ...args: string[]) =>
    spawnSync(command, args, {
      stdio: 'ignore',
      timeout: 600_000,
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    }).status === 0;
  console.log('No Chromium found; installing one…');
  if (
    process.getuid?.() === 0 &&
    succeeds('apt-get', 'update') &&
    succeeds('apt-get', 'install', '-y', '--no-install-recommends', 'chromium')
  )
    return;
  succeeds(process.execPath, createRequire(import.meta.url).resolve('@playwright/test/cli'), 'install', 'chromium');
}

/** Finds Chromium, or else installs it, or else says what to install and ends the run. */
export function launchOptions() {
  if (!process.env.SIGNALBOX_CHROMIUM && !find()) install();
  const executablePath = process.env.SIGNALBOX_CHROMIUM ?? find();
  if (!executablePath || !existsSync(executablePath)) {
    console.error(
      'The browser tests need Chromium: install it (apt-get install chromium), or set SIGNALBOX_CHROMIUM to its path.',
    );
    process.exit(1);
  }
  return { executablePath, args: ['--disable-gpu', '--disable-quic'] };
}
