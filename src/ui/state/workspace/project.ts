import type { RouteContext } from '../../../project/application';
import type { Choices } from '../../../project/choices';
import type { Unreadable } from '../../../project/files';
import type { Module } from '../../../project/layout';
import { joinPath, relativePath } from '../../../project/paths';
import { Project } from '../../../project/project';
import { fetchAnew, onDisk } from './disk';
import { useSettings, useWorkspace } from './store';

// The project as it stands in the page, with unsaved edits. The page names a file from the folder that is open, and
// the project names it from its own top, which may lie above that.

const NO_PATHS: readonly string[] = [];

const baseNow = (): string => useWorkspace.getState().project?.base ?? '';

export const inProject = (path: string): string => (baseNow() ? joinPath(baseNow(), path) : path);

export const inFolder = (path: string): string => (baseNow() ? relativePath(baseNow(), path) : path);

/** The files that were asked for, and that the page does not have yet. */
const awaited = new Set<string>();

function read(path: string): string | Unreadable | undefined {
  const opened = useWorkspace.getState().files.get(inFolder(path));
  if (opened) return opened.text;
  const file = onDisk(path);
  if (!file && isListed(path)) awaited.add(path);
  const content = file?.content;
  return content === undefined || 'cause' in content ? content : content.text;
}

const pathsNow = (): readonly string[] => useWorkspace.getState().project?.paths ?? NO_PATHS;

let listed = { paths: NO_PATHS, set: new Set<string>() };

export function isListed(path: string): boolean {
  if (listed.paths !== pathsNow()) listed = { paths: pathsNow(), set: new Set(pathsNow()) };
  return listed.set.has(path);
}

let choices: Choices | undefined;

function choicesNow(): Choices {
  const { settings, secrets } = useSettings.getState();
  if (choices?.settings !== settings || choices.overrides !== secrets)
    choices = { settings, overrides: secrets, environment: new Map() };
  return choices;
}

/** It may answer from texts that have changed since, or lack some. `settled` gives an answer that does neither. */
export const project = new Project(
  {
    get paths() {
      return pathsNow();
    },
    read,
  },
  choicesNow,
);

/** Grows whenever awaited files have come, perhaps for another caller. */
let arrivals = 0;

/** Asks again until the project has every file that the answer needs. */
export async function settled<T>(ask: () => T | Promise<T>): Promise<T> {
  for (;;) {
    project.filesChanged();
    const revision = arrivals;
    const answer = await ask();
    const paths = [...awaited].filter((path) => !onDisk(path));
    if (awaited.size === 0 && revision === arrivals) return answer;
    await fetchAnew(paths);
    for (const path of [...awaited].filter(onDisk)) awaited.delete(path);
    arrivals++;
  }
}

export const moduleOf = (path: string): Module => project.moduleOf(inProject(path));

/** What the routes of a file, or a message that is sent from it, take from the project. */
export const contextOf = (path = ''): Promise<RouteContext> => settled(() => project.contextOf([inProject(path)]));
