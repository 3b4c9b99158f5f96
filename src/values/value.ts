/** An object that routes see as a Java object with no JavaScript twin, such as a JMS destination. */
export abstract class JavaObject {
  abstract readonly javaType: string;
  abstract toString(): string;
  /** What the getter of that name gives. Undefined where it has none. */
  field?(name: string): Value | undefined;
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

/** One node of a document. As a Java string, an element is its XML. */
export abstract class XmlValue extends JavaObject {
  /** The text in it, without any markup. */
  abstract get content(): string;

  /** As one part of a split. */
  get alone(): JavaObject | string {
    return this;
  }
}

/** What an XPath selects. As text it is its nodes one after another, and a splitter takes each. */
export class XmlNodes extends XmlValue {
  readonly javaType = 'org.w3c.dom.NodeList';

  constructor(readonly nodes: readonly XmlValue[]) {
    super();
  }

  get content(): string {
    return this.nodes.map(({ content }) => content).join('');
  }

  toString(): string {
    return this.nodes.join('');
  }
}
