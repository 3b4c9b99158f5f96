import type { Value } from './value';

/** A failure under the name of the Java exception that Camel throws for it. */
export class CamelError extends Error {
  constructor(
    readonly javaType: string,
    message: string,
    override readonly cause?: CamelError,
    /** What its class has getters for, such as `statusCode`. */
    readonly fields: Readonly<Record<string, Value>> = {},
  ) {
    super(message);
  }

  /** From the first cause to this failure, which is the order in which Camel looks for a handler. */
  get chain(): CamelError[] {
    return [...(this.cause?.chain ?? []), this];
  }

  /** The same failure inside another exception, as Camel wraps what a library throws. */
  inside(javaType: string): CamelError {
    return new CamelError(javaType, this.message, this);
  }
}
