// What a Java or XML file sets up for the routes of its application. Offsets are into that file.

export interface BeanDeclaration {
  readonly name: string;
  /** Its class, as far as that is known. */
  readonly type: string;
  readonly offset: number;
  /** As written. One that names another bean begins with `#bean:`, and one that is no text is undefined. */
  readonly properties: ReadonlyMap<string, string | undefined>;
  /** Those of its constructor, likewise. */
  readonly arguments: readonly (string | undefined)[];
}

/** A file of values that the application is told to read. */
export interface ValuesLocation {
  /** As written: `classpath:shop.properties`. For Blueprint, the persistent id and `.cfg`. */
  readonly location: string;
  /** Camel itself does not expand a `${key}` inside a value, and the containers do. */
  readonly readBy: 'camel' | 'spring' | 'blueprint';
}

export interface DeclaredValue {
  readonly key: string;
  /** Undefined where it is worked out by code. */
  readonly value: string | undefined;
  readonly offset: number;
  /** Otherwise it is a default, which files override. */
  readonly overrides?: true;
}

export interface Declarations {
  readonly beans: readonly BeanDeclaration[];
  readonly locations: readonly ValuesLocation[];
  readonly values: readonly DeclaredValue[];
  /** Each exception class, with its superclass. */
  readonly exceptions: readonly (readonly [string, string])[];
}

export const NO_DECLARATIONS: Declarations = { beans: [], locations: [], values: [], exceptions: [] };

export function locationsIn(list: string, readBy: ValuesLocation['readBy']): ValuesLocation[] {
  const locations = list.split(',').map((location) => location.replace(/;optional=\w+/, '').trim());
  return locations.filter(Boolean).map((location) => ({ location, readBy }));
}
