import type { Value } from '../../values/value';
import type { Options } from '../reading/options';

export interface DataFormat {
  readonly marshal: (body: Value) => string;
  readonly unmarshal: (text: string) => Value;
  readonly contentType?: string;
}

/** Reads the options of one data format. */
export type DataFormatReader = (options: Options, note: (text: string) => void) => DataFormat;
