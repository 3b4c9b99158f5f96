import { canonical } from '../../../catalog/canonical';
import type { Finding, FindingKind } from '../../../engine/findings';
import { textOf, type NodeId } from '../../../model/node';
import { withKnownValues } from '../../../model/placeholders';
import { nameOf } from '../../../project/paths';
import { afterPaint } from '../../kit/after-paint';
import { reportFailure } from '../../kit/notices';
import { mapInSlices } from '../../kit/slices';
import { guardsByRoute } from '../canvas/guards';
import { useRealCamel } from '../real-camel/store';
import type { OpenFile } from '../workspace/open-file';
import { inProject, moduleOf, project, settled } from '../workspace/project';
import { activeFile, isDrawn, routeFiles, useSettings, useWorkspace } from '../workspace/store';
import { updateWorker } from './described';
import { useFindings, useGuards, useProblems, useSurroundings, type Guard } from './findings';
import { hasRoutes } from './program';
import { problemsOfProject } from './problems';
import { callWorker } from '../../../worker/client';

const PAUSE_MS = 150;
const GRAVEST_FIRST: readonly FindingKind[] = ['invalid', 'warning', 'unsupported', 'note'];

/** What the engine cannot run is no concern on real Camel. */
const applies = ({ kind, standIn }: Finding): boolean =>
  useRealCamel.getState().place === 'engine' || (kind !== 'unsupported' && standIn === undefined);

function byNodeOf(findings: readonly Finding[]): Map<NodeId, Finding[]> {
  const byNode = new Map<NodeId, Finding[]>();
  for (const finding of findings.toSorted((a, b) => GRAVEST_FIRST.indexOf(a.kind) - GRAVEST_FIRST.indexOf(b.kind)))
    byNode.set(finding.node, [...(byNode.get(finding.node) ?? []), finding]);
  return byNode;
}

/** The classes of the beans that a module's route files define. The file's own come before the others'. */
function beanClassesAround(file: OpenFile): Map<string | undefined, string | undefined> {
  const module = moduleOf(file.path);
  const files = [...routeFiles().filter(({ path }) => moduleOf(path) === module), file];
  const definitions = files.flatMap(
    ({ document }) => document?.nodes.filter(({ kind }) => /^beans?$/.test(kind)) ?? [],
  );
  return new Map(
    canonical(definitions).map(({ properties }) => [textOf(properties, 'name'), textOf(properties, 'type')]),
  );
}

async function surroundingsOf(file: OpenFile): Promise<ReturnType<typeof useSurroundings.getState>> {
  const path = inProject(file.path);
  const classes = beanClassesAround(file);
  const sources = await mapInSlices(
    file.nodes.values(),
    ({ node }) => [node.id, project.sourcesOf(node, path, (name) => classes.get(name))] as const,
  );
  return { values: project.valuesOf([path]), sources: new Map(sources.filter(([, found]) => found.length > 0)) };
}

/** A module runs whole, but a loose file brings no other one with routes for the sake of its configurations. */
function guardsOf(file: OpenFile): Map<NodeId, Guard[]> {
  const module = moduleOf(file.path);
  const configures = (other: OpenFile): boolean =>
    other.document?.nodes.some(({ kind }) => kind === 'routeConfiguration') === true &&
    moduleOf(other.path) === module &&
    project.isActive(inProject(other.path)) &&
    !(module.isLoose && hasRoutes(other));
  const others = routeFiles().filter((other) => other.path !== file.path && configures(other));
  const open = { name: nameOf(file.path), nodes: file.document?.nodes ?? [] };
  const around = others.map(({ path, document }) => ({ name: nameOf(path), nodes: document?.nodes ?? [] }));
  const { placeholders } = project.valuesOf([inProject(file.path)]);
  return guardsByRoute(open, [open, ...around], (text) => withKnownValues(text, placeholders));
}

/** Grows with each change, so that a check can tell that it has been overtaken. */
let changes = 0;

async function check(): Promise<void> {
  const turn = changes;
  await updateWorker();
  const file = isDrawn(activeFile()?.path ?? '') ? undefined : activeFile();
  const findings = file?.document ? await callWorker('lint', inProject(file.path)) : [];
  if (turn !== changes) return;
  useFindings.setState({ byNode: byNodeOf(findings.filter(applies)) });
  const surroundings = file?.document && (await settled(() => surroundingsOf(file)));
  const byRoute = file?.document && (await settled(() => guardsOf(file)));
  if (turn !== changes) return;
  if (surroundings) useSurroundings.setState(surroundings);
  if (byRoute) useGuards.setState({ byRoute });
  const problems = await problemsOfProject();
  if (problems && turn === changes) useProblems.setState({ problems });
}

export function startChecking(): void {
  let timer: ReturnType<typeof setTimeout>;
  const soon = (): void => {
    changes++;
    clearTimeout(timer);
    timer = setTimeout(() => void afterPaint().then(check).catch(reportFailure), PAUSE_MS);
  };
  soon();
  useSettings.subscribe(soon);
  useRealCamel.subscribe(({ place }, previous) => place !== previous.place && soon());
  useWorkspace.subscribe(({ files, activePath, project: info }, previous) => {
    if (activePath !== previous.activePath) useSurroundings.setState({ values: undefined });
    if (files !== previous.files || activePath !== previous.activePath || info !== previous.project) soon();
  });
}
