import { Copy, Eye, TextCursorInput } from 'lucide-react';
import { create } from 'zustand';
import { expressionFor, type Pointer } from '../../../trace/structure/pointers';
import type { MenuItem } from '../../kit/Menu';
import { attempt } from '../../kit/notices';
import type { Picking } from '../../kit/values/Tree';
import { addWatch, currentStop } from '../debugger/store';

// What a field that is picked in a tree can become.

const LANGUAGES = { simple: 'Simple', jsonpath: 'JSONPath', xpath: 'XPath' };

interface ExpressionField {
  readonly language: string;
  readonly insert: (text: string) => void;
}

/** The expression that is open under Properties. */
export const useExpressionField = create<{ field?: ExpressionField }>(() => ({}));

export function insertionsOf(pointer: Pointer): MenuItem[] {
  const { field } = useExpressionField.getState();
  const text = field && expressionFor(pointer, field.language);
  return text ? [{ label: `Insert ${text}`, icon: TextCursorInput, choose: () => field.insert(text) }] : [];
}

function watchesOf(pointer: Pointer): MenuItem[] {
  const text = currentStop() && expressionFor(pointer, 'simple');
  return text ? [{ label: `Watch ${text}`, icon: Eye, choose: () => addWatch(text) }] : [];
}

function copiesOf(pointer: Pointer): MenuItem[] {
  return Object.entries(LANGUAGES).flatMap(([language, title]) => {
    const text = expressionFor(pointer, language);
    if (text === undefined) return [];
    return {
      label: `Copy as ${title}: ${text}`,
      icon: Copy,
      choose: () => attempt(() => navigator.clipboard.writeText(text)),
    };
  });
}

export const FIELD_MENU: Picking = {
  choicesFor: (pointer) => [...insertionsOf(pointer), ...watchesOf(pointer), ...copiesOf(pointer)],
};
