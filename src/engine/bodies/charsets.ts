import { invalid } from '../findings';

export function decoderFor(charset: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(charset);
  } catch {
    throw invalid(`There is no charset "${charset}".`);
  }
}
