import type { Scope } from '../../../targets/target';
import type { Editing } from '../../kit/values/twig';
import { abilityAt, canAt } from '../targets';

export function editingAt(stop: number, scope: Scope | 'body', name: string): Editing {
  const objects: Editing['objects'] = {
    partsOf: async (path) => abilityAt(stop, 'inspecting').partsOf(stop, scope, name, path),
    changePart: (path, value) => abilityAt(stop, 'inspecting').changePart(stop, scope, name, path, value),
  };
  return {
    change: (value) => abilityAt(stop, 'debugging').change(stop, scope, name, value),
    objects: canAt(stop, 'inspecting') ? objects : undefined,
  };
}
