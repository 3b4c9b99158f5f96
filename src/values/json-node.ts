import { JavaObject, type Value } from './value';

/** Jackson's tree of a JSON value, which is what jq gives. */
export class JsonNode extends JavaObject {
  readonly javaType = 'com.fasterxml.jackson.databind.JsonNode';

  /** `json` is compact, and `text` what Camel makes of it as a String. */
  constructor(
    readonly value: Value,
    private readonly json: string,
    readonly text: string,
  ) {
    super();
  }

  toString(): string {
    return this.json;
  }
}

/** The maps, lists and plain values behind a tree. */
export const unwrapped = (value: Value): Value => (value instanceof JsonNode ? value.value : value);
