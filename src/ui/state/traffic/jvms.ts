import { create } from 'zustand';
import { labelOf } from '../../../catalog/describe';
import { addressOf, endpointOf } from '../../../catalog/endpoint';
import type { RouteNode } from '../../../model/node';
import { withKnownValues } from '../../../model/placeholders';
import { tracerTarget, type TracerFeed } from '../../../targets/jvm/tracer-target';
import type { NodeFinder } from '../../../trace/remote';
import { useRun } from '../run/run';
import { callWorker, onWorkerEvent } from '../../../worker/client';
import { addTarget } from '../targets';
import { inProject, project } from '../workspace/project';
import { routeFiles, useWorkspace } from '../workspace/store';

// Routes that run in real Camel, on the canvas.

export const useJvms = create(() => ({ isFollowing: false }));

const plain = (uri: string): string => uri.replace('://', ':').replace(':queue:', ':');
const stepsIn = ({ children }: RouteNode): RouteNode[] =>
  children.flatMap((child) =>
    /^(from|on(Exception|Completion)|intercept.*)$/.test(child.kind) ? [] : [child, ...stepsIn(child)],
  );

function addressAt(path: string, { children: [from] }: RouteNode): string {
  const endpoint = from && endpointOf(from);
  const { placeholders } = project.contextOf([inProject(path)]);
  return plain(withKnownValues(endpoint ? addressOf(endpoint) : '', placeholders));
}

/** A route is known by its id, or else by where it begins. */
const search: NodeFinder = (id, from, step) => {
  const routes = routeFiles().flatMap(
    ({ path, document }) => document?.nodes.flatMap((route) => (route.kind === 'route' ? { path, route } : [])) ?? [],
  );
  const { route } =
    routes.find((one) => one.route.properties.id === id) ??
    routes.find((one) => addressAt(one.path, one.route) === plain(from)) ??
    {};
  const [kind, index] = step?.split('#') ?? [];
  const node =
    route &&
    (kind === undefined ? route.children[0] : stepsIn(route).filter((one) => one.kind === kind)[Number(index)]);
  return node && { id: node.id, kind: node.kind, label: labelOf(node) };
};

const found = new Map<string, ReturnType<NodeFinder>>();
const findNode: NodeFinder = (...place) => {
  const key = place.join(' ');
  if (found.size > 10_000) found.clear();
  if (!found.has(key)) found.set(key, search(...place));
  return found.get(key);
};

const feed: TracerFeed = {
  onEvents: (listener) => onWorkerEvent((event) => event.type === 'jvm' && listener(event.json)),
  onGap: (listener) => onWorkerEvent((event) => event.type === 'jvmGap' && listener(event.text)),
};

export async function followJvms(isFollowing: boolean): Promise<void> {
  await callWorker('followJvms', isFollowing);
  useJvms.setState({ isFollowing });
}

export function listenToJvms(): void {
  useWorkspace.subscribe(({ files }, previous) => files !== previous.files && found.clear());
  useRun.subscribe(
    ({ broker }, previous) => void (broker !== previous.broker && useJvms.getState().isFollowing && followJvms(true)),
  );
  addTarget(tracerTarget(feed, findNode));
}
