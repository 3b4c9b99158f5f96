import type { NodeId } from '../../model/node';
import type { StandIn } from '../../project/settings';
import { canStandIn, standInOf } from '../../scenario/stand-in';
import type { HopRecord } from '../../trace/records';
import { callWorker } from '../../worker/client';
import { notify } from '../kit/notices';
import { updateWorker } from './run/described';
import { inProject } from './workspace/project';
import { changeSetting } from './workspace/settings';
import { fileWith, isDrawn } from './workspace/store';

/** Undefined for a step that the engine runs by itself. */
export async function standInNameOf(node: NodeId): Promise<string | undefined> {
  const file = fileWith(node);
  if (!file || isDrawn(file.path)) return undefined;
  await updateWorker();
  const findings = await callWorker('lint', inProject(file.path));
  return findings.find((finding) => finding.node === node && finding.standIn !== undefined)?.standIn;
}

export async function keepAsStandIn(name: string, hop: HopRecord): Promise<void> {
  await changeSetting('standIns', name, standInOf(hop));
  notify({ text: `On Signalbox, ${name} now does what it did here. It is kept in signalbox.yaml.`, isPlain: true });
}

/** For all that the engine cannot run among these hops. Of a step that was passed twice, the first passage counts. */
export async function standInsFor(hops: readonly HopRecord[]): Promise<Record<string, StandIn>> {
  const standIns = new Map<string, StandIn>();
  const firsts = new Map(
    hops
      .toReversed()
      .filter(canStandIn)
      .map((hop) => [hop.node, hop]),
  );
  for (const hop of firsts.values()) {
    const name = await standInNameOf(hop.node);
    if (name !== undefined) standIns.set(name, standInOf(hop));
  }
  return Object.fromEntries(standIns);
}
