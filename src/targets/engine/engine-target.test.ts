import { beforeAll, describe, vi } from 'vitest';
import { driverOf, readApplication, targetContract } from '../../testing/target-contract';
import { debugging } from '../../worker/debugging';
import { OWN_SANDBOX } from '../../worker/protocol';
import { running } from '../../worker/running';
import { engineTarget } from './engine-target';

describe('the engine as a target', () => {
  let driver;

  beforeAll(async () => {
    const calls = { ...running, ...debugging };
    const target = engineTarget({
      call: async (name, args) => calls[name](...args),
      onEvent: (listener) => vi.stubGlobal('postMessage', listener),
    });
    const { open, files } = await readApplication('interop/apps/main3');
    driver = driverOf(target, () => files);
    await running.connect({ url: OWN_SANDBOX });
    await target.abilities.running.run(open.project.applicationsOf(files));
    return () => target.abilities.running.run(open.project.applicationsOf([]));
  });

  targetContract(() => driver);
});
