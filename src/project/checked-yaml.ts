import { isNode, isPair, parseDocument, visit } from 'yaml';
import type { ZodMiniType } from 'zod/mini';
import { SourceError } from '../model/source';

const asTyped = (value: number, source = String(value)): number | string => (String(value) === source ? value : source);

/** Reads one of our own YAML formats, in that version or an earlier one. Throws `SourceError`. */
export function readChecked<T>(text: string, schema: ZodMiniType<T>, version: number): T {
  const document = parseDocument(text);
  const fail = (start: number, message: string): never => {
    throw new SourceError(message, { start, end: start });
  };
  const [error] = document.errors;
  if (error) fail(error.pos[0], `Invalid YAML: ${error.message.split(/ at line|\n/)[0] ?? ''}.`);
  const written = document.get('version') ?? version;
  if (typeof written !== 'number' || !Number.isInteger(written) || written < 1)
    fail(0, `"version" must be a whole number without quotes, such as ${String(version)}.`);
  if (Number(written) > version)
    fail(
      0,
      `This file has version ${JSON.stringify(written)}, and this Signalbox reads ${version > 1 ? 'up to ' : ''}version ${String(version)}. Update Signalbox.`,
    );
  // `3.20` is a version and `007` an id, so a number that would not print as it was typed stays text.
  visit(document, {
    Scalar(_, scalar, path) {
      const pair = path.at(-1);
      const wantsNumber = isPair(pair) && /^(delay|version)$/.test(String(pair.key));
      if (typeof scalar.value === 'number' && !wantsNumber) scalar.value = asTyped(scalar.value, scalar.source);
    },
  });
  let content: unknown;
  try {
    content = document.toJS() ?? {};
  } catch (aliases) {
    fail(0, `Invalid YAML: ${(aliases as Error).message}.`);
  }
  const result = schema.safeParse(content);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = [...(issue?.path ?? []), ...(issue?.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [])];
  const nearest = path.map((_, at) => document.getIn(path.slice(0, at + 1), true)).findLast(isNode);
  const cause =
    issue?.code === 'unrecognized_keys'
      ? 'is not a setting here'
      : issue?.code === 'invalid_type'
        ? `must be given, as ${issue.expected}`
        : (issue?.message ?? '');
  return fail(nearest?.range?.[0] ?? 0, `"${path.join('.') || 'The file'}" ${cause}.`);
}
