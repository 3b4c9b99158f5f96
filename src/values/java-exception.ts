import type { CamelError } from './camel-error';
import { JavaObject } from './value';

/** A failure as a route sees it in `${exception}`. */
export class JavaException extends JavaObject {
  readonly javaType: string;
  readonly message: string;

  constructor(readonly error: CamelError) {
    super();
    this.javaType = error.javaType;
    this.message = error.message;
  }

  toString(): string {
    return `${this.javaType}: ${this.message}`;
  }
}
