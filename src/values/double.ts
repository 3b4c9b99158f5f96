import { JavaObject } from './value';

/** Apart from whole numbers, because Java prints 2 and 2.0 differently. */
export class JavaDouble extends JavaObject {
  readonly javaType = 'java.lang.Double';

  constructor(readonly value: number) {
    super();
  }

  toString(): string {
    if (Object.is(this.value, -0)) return '-0.0';
    const size = Math.abs(this.value);
    const scientific = Number.isFinite(size) && size !== 0 && (size < 1e-3 || size >= 1e7);
    const text = scientific ? this.value.toExponential().replace(/e\+?/, 'E') : String(this.value);
    return text.replace(/^(-?\d+)(?=E|$)/, '$1.0');
  }
}
