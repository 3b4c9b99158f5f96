import type { ProjectSettings } from './settings';

/** What the user says of a project, beside its own files. */
export interface Choices {
  /** `signalbox.yaml`, with what the command line says in its place. */
  readonly settings: ProjectSettings;
  /** Values that come before all others: `--property`, and the secrets that were typed for a run. */
  readonly overrides: ReadonlyMap<string, string>;
  readonly environment: ReadonlyMap<string, string>;
  /** That of a command, whose `application.properties` counts too. */
  readonly workingFolder?: string;
}

export const NO_CHOICES: Choices = { settings: {}, overrides: new Map(), environment: new Map() };
