/** An object that routes see as a Java object with no JavaScript twin, such as a JMS destination. */
export abstract class JavaObject {
  abstract readonly javaType: string;
  abstract toString(): string;
}

/** What a body, header or property can hold: `number` is an Integer, `bigint` a Long. Never changed in place. */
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

export type Present = NonNullable<Value>;

/** What an XPath selects. As text it is its nodes one after another, and a splitter takes each. */
export class XmlNodes extends JavaObject {
  readonly javaType = 'org.w3c.dom.NodeList';

  constructor(readonly nodes: readonly JavaObject[]) {
    super();
  }

  toString(): string {
    return this.nodes.join('');
  }
}
