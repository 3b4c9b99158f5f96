#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { addAgent } from './agent';
import { addAttach } from './attach';
import { addBroker } from './broker';
import { addConvert } from './convert';
import { CommandFailure } from './failure';
import { addQueue } from './queue';
import { addRun } from './run';
import { addSend } from './send';
import { addWatch } from './watch';
import { addCheck } from './check';
import { addExport } from './export';
import { addTest } from './test';
import { addServe, withFolderFirst } from './serve';

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

const program = new Command('signalbox')
  .description('Design Apache Camel routes, run them against a broker, and see every message and reply.')
  .version(version)
  .enablePositionalOptions()
  .exitOverride();
for (const add of [
  addServe,
  addBroker,
  addRun,
  addAttach,
  addAgent,
  addSend,
  addWatch,
  addQueue,
  addConvert,
  addCheck,
  addTest,
  addExport,
])
  add(program);

// A reader such as `head` may leave early.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync(withFolderFirst(process.argv.slice(2)), { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : EXIT_USAGE);
  console.error(error instanceof CommandFailure ? error.message : `signalbox: ${(error as Error).message}`);
  process.exit(EXIT_FAILURE);
}
