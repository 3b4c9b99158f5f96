// npm run bench [-- parse engine brokers page editing project traffic agent]. Each part has a process of its own, so that none warms another.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';

const asked = process.argv.slice(2);
console.log(
  `Node ${process.version}, ${cpus().length} cores. Medians.\n\n| Work | Signalbox | Baseline | Ratio |\n| --- | --- | --- | --- |`,
);
for (const part of asked.length > 0
  ? asked
  : ['parse', 'engine', 'brokers', 'page', 'editing', 'project', 'traffic', 'agent'])
  process.exitCode ||= spawnSync(process.execPath, ['--import', 'tsx', `bench/${part}.ts`], {
    stdio: 'inherit',
    env: { ...process.env, SIGNALBOX_BENCH: 'true' },
  }).status;
