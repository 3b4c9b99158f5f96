// What is typed for a form that is not there yet. A real input takes it, so that pasting and composing work too.

export type FormField = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

interface Typed {
  readonly text: string;
  readonly replacesAll: boolean;
}

export interface EarlyTyping {
  /** False once the user has put the caret elsewhere. */
  hasCaret(): boolean;
  /** Gives what was typed for the first field, and after each Tab, for the next. */
  end(): Typed[];
}

export function catchTyping(): EarlyTyping {
  const input = document.createElement('input');
  input.className = 'early-typing';
  input.ariaLabel = 'The form is loading';
  const typed: Typed[] = [];
  let replacesAll = false;
  const finishField = (): void => {
    typed.push({ text: input.value, replacesAll });
    input.value = '';
    replacesAll = false;
  };
  input.addEventListener('keydown', (event) => {
    if (event.key === 'a' && (event.ctrlKey || event.metaKey)) replacesAll = true;
    if (event.key === 'Escape') input.blur();
    if (event.key !== 'Tab') return;
    event.preventDefault();
    finishField();
  });
  document.body.append(input);
  input.focus({ preventScroll: true });
  return {
    hasCaret: () => document.activeElement === input,
    end() {
      finishField();
      input.remove();
      return typed;
    },
  };
}

/** As if it had been typed there, over what is selected. */
export function typeInto(field: FormField, { text, replacesAll }: Typed): void {
  if (field instanceof HTMLSelectElement) {
    const option = [...field.options].find(({ value }) => value.toLowerCase().startsWith(text.toLowerCase()));
    if (text === '' || !option) return;
    field.selectedIndex = option.index;
    field.dispatchEvent(new Event('change', { bubbles: true }));
    return;
  }
  if (replacesAll) field.select();
  if (text === '') return;
  field.setRangeText(text, field.selectionStart ?? 0, field.selectionEnd ?? 0, 'end');
  field.dispatchEvent(new Event('input', { bubbles: true }));
}
