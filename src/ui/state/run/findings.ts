import { create } from 'zustand';
import type { Finding } from '../../../engine/findings';
import type { NodeId } from '../../../model/node';
import type { BeanSource } from '../../../project/bean-source';
import type { Values } from '../../../project/values/values';

// What checking has found. It comes a moment after each change.

/** What the linter and the engine say of the open file, before anything runs. */
export const useFindings = create<{ byNode: ReadonlyMap<NodeId, readonly Finding[]> }>(() => ({ byNode: new Map() }));

interface Surroundings {
  readonly values: Values | undefined;
  readonly sources: ReadonlyMap<NodeId, readonly BeanSource[]>;
}

/** What the open file takes from the project. It names files by their paths in the whole project. */
export const useSurroundings = create<Surroundings>(() => ({ values: undefined, sources: new Map() }));

/** An error handler or an `onException` that acts on a route. */
export interface Guard {
  /** Where it is defined, perhaps in another file. */
  readonly node: NodeId;
  readonly kind: 'deadLetters' | 'handler' | 'clause' | 'none';
  readonly label: string;
  readonly summary: string;
  readonly origin: string;
}

/** Of the routes of the open file. */
export const useGuards = create<{ byRoute: ReadonlyMap<NodeId, readonly Guard[]> }>(() => ({ byRoute: new Map() }));

export interface Problem {
  /** Empty where it is the whole folder's. */
  readonly path: string;
  readonly line: number;
  readonly isError: boolean;
  readonly message: string;
  readonly node?: NodeId;
}

/** The errors and warnings of the whole project. Undefined until it has been checked. */
export const useProblems = create<{ problems: readonly Problem[] | undefined }>(() => ({ problems: undefined }));
