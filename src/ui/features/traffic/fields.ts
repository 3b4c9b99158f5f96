import type { Twig } from '../../kit/Tree';

const STRING_OR_NUMBER = /("(?:[^"\\]|\\.)*")|-?\d[\d.eE+-]*/g;
const PREVIEW = 200;

function twigOf(name: string, value: unknown): Twig {
  if (typeof value !== 'object' || value === null) return { name, text: String(value) };
  const children = (): Promise<Twig[]> => Promise.resolve(Object.entries(value).map((entry) => twigOf(...entry)));
  const text = Array.isArray(value) ? `${String(value.length)} items` : Object.keys(value).join(', ').slice(0, PREVIEW);
  return { name, text, children };
}

/** An object as it was traced. Undefined where cutting or masking has left no JSON. */
export function fieldsIn(name: string, json: string): Twig | undefined {
  // A long would lose digits as a number.
  const quoted = json.replace(STRING_OR_NUMBER, (token, text: string | undefined) => text ?? `"${token}"`);
  try {
    return twigOf(name, JSON.parse(quoted));
  } catch {
    return undefined;
  }
}
