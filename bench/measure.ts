import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { build } from 'vite';

type Job = () => number | Promise<number>;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of what each job gives. They take turns, so that noise falls on all alike. */
export async function medians(jobs: readonly Job[], repeats: number): Promise<number[]> {
  const results = jobs.map((): number[] => []);
  for (let round = 0; round < repeats; round++)
    for (const [index, job] of jobs.entries()) results[index].push(await job());
  return results.map(median);
}

export const timed =
  (work: () => unknown): Job =>
  async () => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };

const shown = (value: number, unit: string) => `${Number(value.toPrecision(3)).toLocaleString('en')} ${unit}`;

export function report(
  work: string,
  unit: string,
  ours: number,
  baselineName?: string,
  baseline?: number,
  remark?: string,
) {
  console.log(
    `| ${work} | ${shown(ours, unit)} | ${baselineName ? `${baselineName}: ${shown(baseline, unit)}` : ''} | ${[baselineName && `${(ours / baseline).toFixed(ours / baseline < 0.1 ? 3 : 2)}x`, remark].filter(Boolean).join('; ')} |`,
  );
}

/** What a process holds in memory, on Linux. */
export const megabytesOf = (pid: number) =>
  Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1000;

export async function until(isDone: () => boolean) {
  while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 2));
}

let copies = 0;

/** A new copy of a module, as the product's build makes it. tsx adds a call to each closure, which would be measured too. */
export async function built(entry: string) {
  const outDir = resolve('node_modules/.cache/bench', basename(entry, '.ts'));
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: {
      ssr: entry,
      outDir,
      emptyOutDir: true,
      target: 'node20',
      rolldownOptions: { output: { entryFileNames: 'index.mjs', chunkFileNames: '[hash].mjs' } },
    },
  });
  return import(`${join(outDir, 'index.mjs')}?copy=${++copies}`);
}
