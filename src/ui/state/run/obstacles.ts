import { LineIndex } from '../../../model/source';
import { SETTINGS_FILE } from '../../../project/settings';
import { notify } from '../../kit/notices';
import { reveal, showPanel } from '../views';
import { activeFile, fileWith, select, useSettings, useWorkspace } from '../workspace/store';
import type { Obstacle } from '../../../targets/target';

// How the user is told what does not run.

function placeIn(path: string, offset: number): string {
  const text = useWorkspace.getState().files.get(path)?.text ?? '';
  return `${path}, line ${String(new LineIndex(text).positionAt(offset).line)}`;
}

export function placeOfNode(node: Obstacle['node']): string | undefined {
  const file = fileWith(node);
  return file && placeIn(file.path, file.nodes.get(node)?.node.range.start ?? 0);
}

/** Throws for the first of the files, or the settings, that cannot be read. */
export function requireReadable(paths: readonly string[]): void {
  const { files } = useWorkspace.getState();
  const errors = [
    { path: SETTINGS_FILE, error: useSettings.getState().error },
    ...paths.map((path) => ({ path, error: files.get(path)?.error })),
  ];
  for (const { path, error } of errors)
    if (error) throw new Error(`Cannot run ${placeIn(path, error.range.start)}: ${error.message}`);
}

/** One in the open file is the nearest to hand. */
function firstOf(obstacles: readonly Obstacle[]): Obstacle | undefined {
  return obstacles.find(({ node }) => activeFile()?.nodes.has(node)) ?? obstacles[0];
}

/** For a run in which no route would start. It also selects the cause. */
export function refusalFor(errors: readonly Obstacle[], asked: string): Error {
  const first = firstOf(errors);
  if (!first) return new Error(`${asked} has no route to run.`);
  if (activeFile()?.nodes.has(first.node)) select(first.node, 'elsewhere');
  return new Error(`Cannot run ${placeOfNode(first.node) ?? asked}: ${first.message}`);
}

/** For a run that has started without `count` of its routes, and without the files that cannot be read. */
export function tellOfObstacles(obstacles: readonly Obstacle[], count: number, unreadable: readonly string[]): void {
  const first = firstOf(obstacles);
  const [broken] = unreadable;
  const sentences: string[] = [];
  if (count > 0) sentences.push(count === 1 ? 'One route did not start.' : `${String(count)} routes did not start.`);
  if (first) sentences.push(`${placeOfNode(first.node) ?? 'A bean'}: ${first.message}`);
  if (unreadable.length === 1) sentences.push(`${broken ?? ''} has an error, and is left out.`);
  if (unreadable.length > 1) sentences.push(`${String(unreadable.length)} files have errors, and are left out.`);
  if (sentences.length === 0) return notify(undefined);
  const choices = [
    ...(first ? [{ label: 'Show it', choose: () => reveal(first.node) }] : []),
    { label: 'All problems', choose: () => showPanel('problems') },
  ];
  notify({ text: sentences.join(' '), choices, path: first ? fileWith(first.node)?.path : broken });
}
