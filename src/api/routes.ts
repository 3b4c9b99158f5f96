import { SETTINGS_FILE } from '../project/settings';
// What the page and its local server agree on. It is private to the two, which always ship together.

import { formatOf } from '../formats/format';

export const TOKEN_HEADER = 'x-signalbox-token';
/** The server writes the token into a `<meta>` of this name. Other sites cannot read it there. */
export const TOKEN_META = 'signalbox-token';

export const PROJECT_PATH = '/api/project';
export const FILE_PATH = '/api/file';
export const SANDBOX_PATH = '/sandbox';
export const BRIDGE_PATH = '/bridge';
/** Where the user's own broker URLs are made known to the bridge. */
export const BROKERS_PATH = '/api/brokers';
/** A WebSocket over which the page's routes reach files and HTTP. */
export const HOST_PATH = '/host';
/** A WebSocket that says when files have changed. */
export const CHANGES_PATH = '/changes';

export const PROPERTIES_FILE = 'application.properties';

export interface ProjectInfo {
  readonly name: string;
  /** Tells this folder from others that are opened on the same port. */
  readonly id: string;
  /** Relative to the folder, with forward slashes. */
  readonly files: readonly string[];
  /** Where other programs reach the sandbox. */
  readonly sandboxUrl: string | undefined;
}

export const isScenarioFile = (path: string): boolean => /\.scenario\.ya?ml$/i.test(path);

/** One that the designer opens. */
export const isProjectFile = (path: string): boolean => formatOf(path) !== undefined || isPropertiesFile(path);

export function isRouteFile(path: string): boolean {
  return formatOf(path) !== undefined && !isScenarioFile(path) && path.split('/').at(-1) !== SETTINGS_FILE;
}

export function isPropertiesFile(path: string): boolean {
  return path.split('/').at(-1) === PROPERTIES_FILE;
}

/** The properties files that apply to a route file: those of its folder and the folders above, nearest last. */
export function propertiesFilesFor(path: string): string[] {
  const folders = path.split('/').slice(0, -1);
  return ['', ...folders].map((_, depth) => [...folders.slice(0, depth), PROPERTIES_FILE].join('/'));
}
