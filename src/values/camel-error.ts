/** A failure under the name of the Java exception that Camel throws for it. */
export class CamelError extends Error {
  constructor(
    readonly javaType: string,
    message: string,
  ) {
    super(message);
  }
}
