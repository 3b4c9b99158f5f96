import type { Artifacts } from '../catalog/types';
import type { RouteDocument } from '../model/edit';
import type { Project } from '../project/project';
import type { Target } from './targets';

/** A route file to export, by its path in the project. */
export interface Source {
  readonly path: string;
  readonly text: string;
  readonly document: RouteDocument;
}

export interface ProjectRequest {
  readonly name: string;
  /** Undefined for the project's own runtime. */
  readonly target: Target | undefined;
  readonly tracer: boolean;
  readonly project: Project;
  readonly sources: readonly Source[];
  readonly artifacts: Artifacts;
  /** Values and profiles that the user asks to have in the export. */
  readonly properties?: ReadonlyMap<string, string>;
  readonly profiles?: readonly string[];
  /** It is made to be run on this machine, and is not handed on, so its secrets stay in it. */
  readonly keepsSecrets?: boolean;
  /** How the user knows a path of the project. */
  readonly shown: (path: string) => string;
}

/** A text, or a file of the project, byte for byte. */
export type Content = string | { readonly copyOf: string };

export interface ExportedProject {
  readonly files: Map<string, Content>;
  readonly notes: string[];
}

export const RESOURCES = 'src/main/resources';
