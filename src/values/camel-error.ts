/** A failure under the name of the Java exception that Camel throws for it. */
export class CamelError extends Error {
  constructor(
    readonly javaType: string,
    message: string,
    override readonly cause?: CamelError,
  ) {
    super(message);
  }

  /** From the first cause to this failure, which is the order in which Camel looks for a handler. */
  get chain(): CamelError[] {
    return [...(this.cause?.chain ?? []), this];
  }
}
