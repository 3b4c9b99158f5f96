import { Braces } from 'lucide-react';
import { useEffect, useEffectEvent, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { CatalogOption } from '../../../catalog/types';
import type { RouteEdit } from '../../../model/edit';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import type { Picks } from '../../state/picks';
import { useSampleMessage } from '../../state/run/sample';
import { editRoutes } from '../../state/workspace/editing';
import type { OpenFile } from '../../state/workspace/open-file';
import { activeFile, useWorkspace } from '../../state/workspace/store';
import { completionsAfter } from '../../state/completion';
import { useExpressionField } from '../../state/traffic/fields';
import { PickButton } from './PickButton';
import { Resolved } from './Resolved';

interface Props {
  readonly option: Pick<CatalogOption, 'title'> & Partial<CatalogOption>;
  readonly value: string | undefined;
  readonly multiline?: boolean;
  /** Of the step's own expression, into which a field of a message can be inserted. */
  readonly language?: string;
  /** Said beside the title, such as that the option is only exported. */
  readonly status?: string;
  /** What it can name. With `multiline`, a pick is one more line. */
  readonly picks?: Picks;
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
export function Field({ option, value = '', multiline, language, status, picks, editFor }: Props): ReactNode {
  const id = useId();
  const travels = useWorkspace((state) => state.travels);
  const sample = useSampleMessage();
  // The file may hold a tidied form of what is being typed, which must not move the caret.
  const [typed, setTyped] = useState<Typing>();
  const [isFree, setFree] = useState(value.includes('{{'));
  const [highlighted, setHighlighted] = useState(0);
  const [isPicking, setPicking] = useState(false);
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
  const completion = completionsAfter(before, language, sample);
  const suggestions = completion.choices.slice(0, MAX_CHOICES);
  const element = (): HTMLInputElement | null => document.getElementById(id) as HTMLInputElement | null;
  const write = (head: string, rest: string): void => {
    // At once, or the next key could come before the caret is set.
    flushSync(() => change(head + rest, head.length));
    element()?.setSelectionRange(head.length, head.length);
  };
  const complete = (choice: string): void => {
    const rest = shown.slice(before.length);
    const isOpen = /[.:]$/.test(choice) || rest.startsWith(completion.closing);
    write(before.slice(0, before.length - completion.typed.length) + choice + (isOpen ? '' : completion.closing), rest);
  };
  const insert = useEffectEvent((piece: string): void => {
    const field = element();
    const hasCaret = document.activeElement === field;
    const start = (hasCaret ? field?.selectionStart : undefined) ?? shown.length;
    const end = (hasCaret ? field?.selectionEnd : undefined) ?? start;
    write(shown.slice(0, start) + piece, shown.slice(end));
    field?.focus();
  });
  useEffect(() => {
    if (language === undefined) return;
    useExpressionField.setState({ field: { language, insert: (piece) => insert(piece) } });
    return () => useExpressionField.setState({ field: undefined });
  }, [language]);
  const pick = (picked: string): void => {
    setPicking(false);
    const text = multiline ? `${shown}\n${picked}`.trim() : picked;
    attempt(() => editRoutes(editFor(text)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (picks && event.altKey && event.key === 'ArrowDown') {
      event.preventDefault();
      return setPicking(true);
    }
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
        {picks && !choices && (
          <PickButton
            picks={picks}
            isOpen={isPicking}
            onOpenChange={setPicking}
            onPick={pick}
            onClosed={() => element()?.focus()}
          />
        )}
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
