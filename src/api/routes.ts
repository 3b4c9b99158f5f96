// What the page and its local server agree on. It is private to the two, which always ship together.

import type { Encoding } from '../formats/encoding';
import type { Unreadable } from '../project/files';

export const TOKEN_HEADER = 'x-signalbox-token';
/** The server writes the token into a `<meta>` of this name. Other sites cannot read it there. */
export const TOKEN_META = 'signalbox-token';

export const PROJECT_PATH = '/api/project';
export const FILE_PATH = '/api/file';
/** Takes a list of the project's paths, and gives their texts. */
export const TEXTS_PATH = '/api/texts';
/** Gives the bytes of any file of the project, for an export. */
export const RESOURCE_PATH = '/api/resource';
export const SANDBOX_PATH = '/sandbox';
/** A query for that path. A browser pays for each WebSocket message, so the page takes many frames in one. */
export const JOINED_FRAMES = 'joined';
export const BRIDGE_PATH = '/bridge';
/** Passes a request on to a broker's management that the user has named. */
export const MANAGEMENT_PATH = '/api/management';
/** Where the user's own broker and management addresses are made known. */
export const BROKERS_PATH = '/api/brokers';
/** A WebSocket over which the page's routes reach files and HTTP. */
export const HOST_PATH = '/host';
/** A WebSocket over which the page launches JVMs and attaches to them. */
export const JVMS_PATH = '/jvms';
/** A WebSocket that says when files have changed. */
export const CHANGES_PATH = '/changes';

/** What the names and first looks of the files say. */
export interface ProjectListing {
  /** The routes, scenarios, settings and values in the folder. Relative to it, with forward slashes. */
  readonly files: readonly string[];
  readonly routeFiles: readonly string[];
  /** The folder's place in the Maven or Gradle project that it is a part of. Empty where it is the whole. */
  readonly base: string;
  /** Every file of that whole project, from its top. */
  readonly paths: readonly string[];
  readonly isCutShort: boolean;
}

export interface ProjectInfo extends ProjectListing {
  readonly name: string;
  /** Tells this folder from others that are opened on the same port. */
  readonly id: string;
  /** Where other programs reach the sandbox. */
  readonly sandboxUrl: string | undefined;
}

export interface SavedText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly version: string;
}

/** A file as it lies on disk. With no content, it is not there. */
export interface DiskFile {
  readonly path: string;
  /** Changes whenever the file does. */
  readonly stamp: string;
  readonly content?: SavedText | Unreadable;
}
