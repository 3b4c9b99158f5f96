import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { planLaunch } from '../src/cli/launch-plan';
import { attachTo } from '../src/server/jvm/attach';
import { Launch } from '../src/server/jvm/launch';
import { listJvms } from '../src/server/jvm/processes';
import { JvmTarget } from '../src/targets/jvm/jvm-target';
import { driverOf, readApplication, targetContract } from '../src/testing/target-contract';
import { startActiveMq } from './support/activemq';
import { APPLICATIONS, folderOf, startApplication } from './support/applications';

const ALLOWED = { isTracing: true, isAllowed: true, perSecond: 0 };

let broker;
beforeAll(async () => {
  broker = await startActiveMq();
  vi.stubEnv('BROKER_URL', broker.openWireUrl);
});
afterAll(() => broker.stop());

async function attached(name, target) {
  const application = await startApplication(name, broker.openWireUrl);
  expect((await listJvms()).map(({ pid }) => pid)).toContain(application.pid);
  await target.add(await attachTo(application.pid), ALLOWED).joined;
  return () => application.stop();
}

async function launched(name, target, open) {
  const plan = await planLaunch(open, open.routePaths, undefined);
  let log = '';
  let onAgent;
  const joined = new Promise((resolve) => (onAgent = (channel) => resolve(target.add(channel, ALLOWED).joined)));
  const launch = new Launch(plan, { onOutput: (text) => (log += text), onAgent, onBroker: () => undefined });
  await Promise.race([
    joined,
    launch.ended.then(() => Promise.reject(new Error(`${plan.command} ended:\n${log.slice(-6000)}`))),
  ]);
  return () => launch.stop();
}

describe.each(APPLICATIONS)('%s', (name) => {
  describe.each([attached, launched].map((begin) => [begin.name, begin]))('%s', (_, begin) => {
    let driver;
    let target;

    beforeAll(async () => {
      const { open, files } = await readApplication(folderOf(name));
      target = new JvmTarget(() => files);
      driver = driverOf(target, () => files);
      const end = await begin(name, target, open);
      await target.jvms[0].started;
      return end;
    });

    it('has the source of every route', () => {
      const [{ placement }] = target.jvms;
      expect(placement.routes.map(({ id }) => id)).toContain('greet');
      expect(placement.drawing.nodes).toEqual([]);
    });

    targetContract(() => driver);
  });
});
