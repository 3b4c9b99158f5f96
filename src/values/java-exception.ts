import type { CamelError } from './camel-error';
import { JavaObject, type Value } from './value';

/** A failure as a route sees it in `${exception}`. */
export class JavaException extends JavaObject {
  readonly javaType: string;
  readonly message: string;

  constructor(readonly error: CamelError) {
    super();
    this.javaType = error.javaType;
    this.message = error.message;
  }

  override field(name: string): Value | undefined {
    const { cause, fields } = this.error;
    if (name === 'cause') return cause ? new JavaException(cause) : null;
    if (name === 'message' || name === 'localizedMessage') return this.message;
    return Object.hasOwn(fields, name) ? fields[name] : undefined;
  }

  toString(): string {
    return `${this.javaType}: ${this.message}`;
  }
}
