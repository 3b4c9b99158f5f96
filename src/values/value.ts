/** An object that routes see as a Java object with no JavaScript twin, such as a JMS destination. */
export abstract class JavaObject {
  abstract readonly javaType: string;
  abstract toString(): string;
}

/** What a body, header, property or variable can hold. Values are never changed in place. */
export type Value =
  | null
  | string
  | number
  | bigint
  | boolean
  | Uint8Array
  | Date
  | JavaObject
  | readonly Value[]
  | ReadonlyMap<string, Value>;
