import { withKnownValues } from '../model/placeholders';
import { specificationOf } from '../model/rest';
import { directNameOf } from '../openapi/operation';
import { contractAt } from '../openapi/read';
import type { Site } from './subject';

/** The `direct` names to which a contract-first service sends. Compiling tells of a contract that cannot be read. */
export function directNamesOf({ node, file }: Site): string[] {
  const written = specificationOf(node);
  if (written === undefined) return [];
  const contract = contractAt(withKnownValues(written, file.context.placeholders), file.resources);
  return contract instanceof Error || contract.isSwagger ? [] : contract.operations.map(directNameOf);
}
