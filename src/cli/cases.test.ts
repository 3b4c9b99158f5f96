import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../testing/process';
import { runToEnd } from '../testing/signalbox';

// Small files, each after a fault that a public report showed. The scenarios beside them hold Camel's answers.

const folderOf = (name: string) => resolve('src/cli/testing/cases', name);
const routeFileOf = (name: string) => readdirSync(folderOf(name)).find((file) => !file.includes('scenario'));

describe.concurrent('check', () => {
  it.each([
    ['bad-endpoint', 'error', /no component "activmq". Did you mean "activemq"/],
    ['empty-block-xml', 'error', /filter has no steps/],
    ['handler-after-route', 'error', /onException before the first route/],
    ['incomplete-step', 'error', /doCatch needs the class of an exception/],
    ['malformed-predicate', 'error', /onWhen has no setting "when"/],
    ['misplaced-clause', 'error', /when has no setting "otherwise"/],
    ['outdated-yaml', 'error', /Put "steps" under "from"/],
    ['unknown-step-option', 'error', /log has no setting "level". Did you mean "loggingLevel"/],
    ['parameters-not-decoded', 'warning', /selector becomes "h = ' 44'"/],
    ['selector-on-text-header', 'warning', /sets "h" as text/],
    ['try-alone-refused', 'warning', /no doCatch and no doFinally/],
  ])('%s has one %s', async (name, severity, message) => {
    const { code, stdout } = await runToEnd(['check', routeFileOf(name), '--json'], folderOf(name));
    expect(JSON.parse(stdout)).toMatchObject([{ severity, message: expect.stringMatching(message) }]);
    expect(code).toBe(severity === 'error' ? 1 : 0);
  });

  it.each(['node-prefix-duplicate-id', 'other-yaml-in-folder'])('%s has no finding', async (name) => {
    expect(await runToEnd(['check', '.', '--json'], folderOf(name))).toMatchObject({ code: 0, stdout: '[]\n' });
  });
});

describe.concurrent('a scenario passes', () => {
  it.each([
    'flow-style-block',
    'java-append-trimmed',
    'java-exception-text',
    'parameters-not-decoded',
    'scenario-number-retyped',
    'selector-on-text-header',
  ])('%s, also in each other format', async (name) => {
    const file = routeFileOf(name);
    const scenario = readFileSync(join(folderOf(name), 'a.scenario.yaml'), 'utf8');
    const files = { [file]: readFileSync(join(folderOf(name), file), 'utf8'), 'a.scenario.yaml': scenario };
    for (const format of ['xml', 'yaml']) {
      files[`converted.${format}`] = (await runToEnd(['convert', file, '--to', format], folderOf(name))).stdout;
      files[`${format}.scenario.yaml`] = scenario.replace(file, `converted.${format}`);
    }
    const { code, stdout, stderr } = await runToEnd(['test', '.'], temporaryFolder(files));
    expect(code, stdout + stderr).toBe(0);
    expect(stdout.match(/scenario\.yaml/g)).toHaveLength(3);
  });
});

it('an enum is converted in the case that XML needs', async () => {
  const { stdout } = await runToEnd(['convert', 'route.yaml', '--to', 'xml'], folderOf('enum-case-convert'));
  expect(stdout).toContain('<json library="Jackson"/>');
});

it('a version in quotes is refused for its quotes', async () => {
  const { code, stdout, stderr } = await runToEnd(['test', 'a.scenario.yaml'], folderOf('misleading-refusal'));
  expect(code).toBe(1);
  expect(stdout + stderr).toContain('a whole number without quotes');
});

it.each(['outdated-yaml', 'empty-block-xml'])('%s is not exported', async (name) => {
  const out = temporaryFolder();
  const { code, stderr } = await runToEnd(['export', routeFileOf(name), '--out', out], folderOf(name));
  expect(code).toBe(1);
  expect(stderr).toContain('Camel would not start with this');
  expect(readdirSync(out)).toEqual([]);
});
