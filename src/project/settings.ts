// What `signalbox.yaml` holds. settings-file.ts reads and writes it.

export const SETTINGS_FILE = 'signalbox.yaml';

/** What happens in the place of something that cannot run here. With nothing but a delay, the message passes as it is. */
export interface StandIn {
  readonly reply?: string;
  /** In Simple. */
  readonly expression?: string;
  /** The body of a JavaScript function. */
  readonly script?: string;
  /** A Java class to throw, with `reply` as its message. */
  readonly exception?: string;
  /** Milliseconds. */
  readonly delay?: number;
}

export interface BrokerProfile {
  readonly url: string;
  readonly login?: string;
  readonly dialect?: string;
  readonly readOnly?: boolean;
  /** The address of its Jolokia or HTTP API, and the login there where that is not the broker's. */
  readonly management?: string;
  readonly managementLogin?: string;
}

export interface SavedMessage {
  readonly to: string;
  readonly body: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly request?: boolean;
}

export interface ProjectSettings {
  /** The release that the routes are judged by, in the place of the build file's. */
  readonly camelVersion?: string;
  /** The Spring, Quarkus or Camel Main profiles that are active, in the place of the project's own choice. */
  readonly profiles?: readonly string[];
  /** Values for placeholders, before those of the project's files. */
  readonly properties?: Readonly<Record<string, string>>;
  readonly brokers?: Readonly<Record<string, BrokerProfile>>;
  /** For the scheme of a JMS component, the name of its broker. */
  readonly components?: Readonly<Record<string, string>>;
  readonly standIns?: Readonly<Record<string, StandIn>>;
  /** The superclass of each of the project's own exceptions. */
  readonly exceptions?: Readonly<Record<string, string>>;
  /** By the route file that each is for. */
  readonly messages?: Readonly<Record<string, SavedMessage>>;
}

/** An undefined value removes. */
export interface SettingChange {
  readonly path: readonly [section: keyof ProjectSettings, name?: string];
  readonly value: unknown;
}
