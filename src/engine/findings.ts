import type { NodeId, Spelling } from '../model/node';

/**
 * - `invalid`: Camel would not start with this, so its route does not.
 * - `unsupported`: Camel runs it and Signalbox cannot. An exchange that reaches it fails there.
 * - `warning`: Camel starts with it, but it is very likely a mistake.
 * - `note`: it runs, with a difference worth knowing.
 */
export type FindingKind = 'invalid' | 'warning' | 'unsupported' | 'note';

/** A change to one node that puts a finding right. An undefined value removes. */
export interface Fix {
  readonly label: string;
  readonly options?: readonly (readonly [name: string, value: string | undefined])[];
  readonly properties?: readonly (readonly [name: string, value: string | undefined])[];
  /** A key, an element or an attribute in the node that gets another name. */
  readonly respelling?: Spelling;
}

/** What compiling found out about a node. */
export interface Finding {
  readonly node: NodeId;
  readonly kind: FindingKind;
  readonly message: string;
  /** The name in `signalbox.yaml` of the stand-in that it has, or could have. */
  readonly standIn?: string;
  /** What kind of mistake it is, where the linter has a rule of that name. */
  readonly rule?: string;
  /** The key that has no value, where that is what is wrong. */
  readonly missing?: string;
  /** A route that begins at a system that Signalbox has no component for. */
  readonly isOutside?: true;
  /** The route is sound on its own, and another has its id or its endpoint. */
  readonly isClash?: true;
  readonly fix?: Fix;
}

/** Ends the compiling of one node. */
export class CompileError extends Error {
  constructor(
    readonly kind: 'invalid' | 'unsupported' | 'warning',
    message: string,
    readonly rule?: string,
    readonly more: Pick<Finding, 'missing' | 'isClash' | 'fix'> = {},
  ) {
    super(message);
  }
}

export const invalid = (message: string, rule?: string): CompileError => new CompileError('invalid', message, rule);
/** Camel starts with it, though the step cannot do its work. Here, an exchange that reaches it fails. */
export const incomplete = (message: string): CompileError => new CompileError('warning', message, 'incomplete');
export const missingValue = (message: string, key: string | undefined): CompileError =>
  new CompileError('invalid', message, 'placeholder', key === undefined ? {} : { missing: key });
export const clash = (message: string, rule?: string): CompileError =>
  new CompileError('invalid', message, rule, { isClash: true });
export const unsupported = (what: string): CompileError =>
  new CompileError('unsupported', `Signalbox cannot run ${what}.`);

/** Tells of one node. */
export type Report = (finding: Omit<Finding, 'node'>) => void;

export const NO_BIG_DECIMAL =
  'Camel converts nothing to a BigDecimal, unless the project has a converter for it. Without one, this fails or gives null.';
