import { Braces } from 'lucide-react';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { CatalogOption } from '../../../catalog/types';
import type { RouteEdit } from '../../../model/edit';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { useSample } from '../../state/run/sample';
import { editRoutes } from '../../state/workspace/editing';
import type { OpenFile } from '../../state/workspace/open-file';
import { activeFile, useWorkspace } from '../../state/workspace/store';
import { simpleCompletions } from '../../state/completion';
import { Resolved } from './Resolved';

interface Props {
  readonly option: Pick<CatalogOption, 'title'> & Partial<CatalogOption>;
  readonly value: string | undefined;
  readonly multiline?: boolean;
  /** Said beside the title, such as that the option is only exported. */
  readonly status?: string;
  /** An emptied field gives undefined, unless it is required. */
  readonly editFor: (value: string | undefined) => RouteEdit;
}

interface Typing {
  readonly text: string;
  readonly caret: number;
  readonly travels: number;
  /** Each key edits the file as it was before the first, so that a half-typed value leaves no quotes behind. */
  readonly start: { readonly file: OpenFile | undefined; readonly editFor: Props['editFor'] };
  /** The file's text after the last key. */
  readonly result: string | undefined;
}

const MAX_CHOICES = 6;

/** Edits the file at each key, so that canvas and source follow as the user types. */
export function Field({ option, value = '', multiline, status, editFor }: Props): ReactNode {
  const id = useId();
  const travels = useWorkspace((state) => state.travels);
  const sample = useSample();
  // The file may hold a tidied form of what is being typed, which must not move the caret.
  const [typed, setTyped] = useState<Typing>();
  const [isFree, setFree] = useState(value.includes('{{'));
  const [highlighted, setHighlighted] = useState(0);
  const offered = option.type === 'boolean' ? ['true', 'false'] : option.choices;
  const choices = isFree ? undefined : offered;
  const shown = typed?.travels === travels ? typed.text : value;

  const change = (text: string, caret = 0): void => {
    const continues = typed?.travels === travels && typed.result === activeFile()?.text;
    const start = continues ? typed.start : { file: activeFile(), editFor };
    const edit = start.editFor(text === '' && !option.required ? undefined : text);
    attempt(() => editRoutes(edit, choices ? undefined : id, start.file));
    setTyped({ text, caret, travels, start, result: activeFile()?.text });
    setHighlighted(0);
  };

  const before = shown.slice(0, typed?.caret ?? 0);
  const completion = simpleCompletions(
    before,
    sample.headers.map(([name]) => name),
  );
  const suggestions = completion.choices.slice(0, MAX_CHOICES);
  const complete = (choice: string): void => {
    const rest = shown.slice(before.length);
    const head =
      before.slice(0, before.length - completion.typed.length) +
      choice +
      (/[.:]$/.test(choice) || rest.startsWith('}') ? '' : '}');
    change(head + rest, head.length);
    requestAnimationFrame(() =>
      (document.getElementById(id) as HTMLInputElement | null)?.setSelectionRange(head.length, head.length),
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: suggestions.length - 1 }[event.key];
    if (suggestions.length === 0 || (step === undefined && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step === undefined) complete(suggestions[highlighted] ?? '');
    else setHighlighted((highlighted + step) % suggestions.length);
  };

  const control = {
    id,
    value: shown,
    'aria-required': option.required,
    onBlur: () => setTyped(undefined),
    onChange: ({ target }: { target: { value: string; selectionStart?: number | null } }) =>
      change(target.value, target.selectionStart ?? 0),
  };
  const text = {
    ...control,
    className: 'code',
    spellCheck: false,
    placeholder: isFree ? '{{name}}' : option.defaultValue,
    onKeyDown,
  };
  let input = (
    <input
      type={option.secret && !shown.startsWith('{{') ? 'password' : 'text'}
      inputMode={option.type === 'integer' ? 'numeric' : undefined}
      autoComplete="off"
      {...text}
    />
  );
  if (multiline === true || value.includes('\n')) input = <textarea rows={2} {...text} />;
  if (choices)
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

  return (
    <div className={multiline ? 'property stacked' : 'property'}>
      <label htmlFor={id} title={option.description} data-required={option.required}>
        {option.title}
      </label>
      <div className="line">
        {input}
        {offered && option.name !== undefined && (
          <IconButton
            icon={Braces}
            label={`A placeholder for ${option.title}`}
            aria-pressed={isFree}
            onClick={() => setFree(!isFree)}
          />
        )}
      </div>
      {suggestions.length > 0 && (
        <ul className="suggestions floating code" role="listbox" aria-label="Completions">
          {suggestions.map((choice, at) => (
            <li
              key={choice}
              role="option"
              aria-selected={at === highlighted}
              onMouseDown={(event) => (event.preventDefault(), complete(choice))}
            >
              {choice}
            </li>
          ))}
        </ul>
      )}
      {/\{\{.*\}\}/s.test(shown) && <Resolved text={shown} isSecret={option.secret} />}
      {status && <small className="under">{status}</small>}
    </div>
  );
}
