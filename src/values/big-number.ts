import { JavaObject } from './value';

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d{1,3}))?$/;

/** A BigDecimal, or a BigInteger: `unscaled` with the point `scale` digits from its end. */
export class BigNumber extends JavaObject {
  constructor(
    readonly unscaled: bigint,
    readonly scale = 0,
    readonly javaType = 'java.math.BigDecimal',
  ) {
    super();
  }

  static parse(text: string): BigNumber | undefined {
    const match = DECIMAL.exec(text);
    if (!match) return undefined;
    const [, sign, whole = '', fraction = '', exponent = '0'] = match;
    const size = BigInt(whole + fraction);
    return new BigNumber(sign === '-' ? -size : size, fraction.length - Number(exponent));
  }

  static integer(value: bigint): BigNumber {
    return new BigNumber(value, 0, 'java.math.BigInteger');
  }

  /** Without its fraction. */
  get whole(): bigint {
    return this.#at(0);
  }

  get plain(): string {
    if (this.scale <= 0) return String(this.whole);
    const digits = this.#digits.padStart(this.scale + 1, '0');
    return `${this.#sign}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  add(other: BigNumber): BigNumber {
    const scale = Math.max(this.scale, other.scale);
    return new BigNumber(this.#at(scale) + other.#at(scale), scale, this.javaType);
  }

  negate(): BigNumber {
    return new BigNumber(-this.unscaled, this.scale, this.javaType);
  }

  multiply(other: BigNumber): BigNumber {
    return new BigNumber(this.unscaled * other.unscaled, this.scale + other.scale, this.javaType);
  }

  compareTo(other: BigNumber): number {
    return Math.sign(Number(this.add(other.negate()).unscaled));
  }

  toString(): string {
    const digits = this.#digits;
    const exponent = digits.length - 1 - this.scale;
    if (this.scale >= 0 && exponent >= -6) return this.plain;
    const mantissa = digits.length > 1 ? `${digits.charAt(0)}.${digits.slice(1)}` : digits;
    return `${this.#sign}${mantissa}E${exponent > 0 ? '+' : ''}${String(exponent)}`;
  }

  get #sign(): string {
    return this.unscaled < 0n ? '-' : '';
  }

  get #digits(): string {
    return String(this.unscaled).replace('-', '');
  }

  #at(scale: number): bigint {
    const shift = 10n ** BigInt(Math.abs(scale - this.scale));
    return scale >= this.scale ? this.unscaled * shift : this.unscaled / shift;
  }
}
