import { useId, useState, type ReactNode } from 'react';
import type { CatalogOption } from '../../catalog/types';
import type { RouteEdit } from '../../model/edit';
import { attempt } from '../kit/notices';
import { editRoutes } from '../workspace/editing';
import type { OpenFile } from '../workspace/open-file';
import { activeFile, useWorkspace } from '../workspace/store';

interface Props {
  readonly option: Pick<CatalogOption, 'title'> & Partial<CatalogOption>;
  readonly value: string | undefined;
  readonly multiline?: boolean;
  /** An emptied field gives undefined, unless it is required. */
  readonly editFor: (value: string | undefined) => RouteEdit;
}

interface Typing {
  readonly text: string;
  readonly travels: number;
  /** Each key edits the file as it was before the first, so that a half-typed value leaves no quotes behind. */
  readonly start: { readonly file: OpenFile | undefined; readonly editFor: Props['editFor'] };
  /** The file's text after the last key. */
  readonly result: string | undefined;
}

/** Edits the file at each key, so that canvas and source follow as the user types. */
export function Field({ option, value = '', multiline, editFor }: Props): ReactNode {
  const id = useId();
  const travels = useWorkspace((state) => state.travels);
  // The file may hold a tidied form of what is being typed, which must not move the caret.
  const [typed, setTyped] = useState<Typing>();
  const choices = option.type === 'boolean' ? ['true', 'false'] : option.choices;
  const shown = typed?.travels === travels ? typed.text : value;
  const control = {
    id,
    value: shown,
    onBlur: () => setTyped(undefined),
    onChange({ target: { value: text } }: { target: { value: string } }): void {
      const continues = typed?.travels === travels && typed.result === activeFile()?.text;
      const start = continues ? typed.start : { file: activeFile(), editFor };
      const edit = start.editFor(text === '' && !option.required ? undefined : text);
      attempt(() => editRoutes(edit, choices ? undefined : id, start.file));
      setTyped({ text, travels, start, result: activeFile()?.text });
    },
  };
  const text = { ...control, className: 'code', spellCheck: false, placeholder: option.defaultValue };

  let input = (
    <input type={option.secret && !shown.startsWith('{{') ? 'password' : 'text'} autoComplete="off" {...text} />
  );
  if (multiline === true || value.includes('\n')) input = <textarea rows={2} {...text} />;
  if (choices) {
    input = (
      <select {...control}>
        {(!option.required || !shown) && (
          <option value="">{option.defaultValue ? `${option.defaultValue} (default)` : 'Not set'}</option>
        )}
        {[...new Set([...choices, ...(shown ? [shown] : [])])].map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    );
  }
  return (
    <div className={multiline ? 'property stacked' : 'property'}>
      <label htmlFor={id} title={option.description} data-required={option.required}>
        {option.title}
      </label>
      {input}
    </div>
  );
}
