import { useState, type ReactNode } from 'react';
import { closeDialog, showDialog } from './dialogs';
import { FormDialog } from './FormDialog';

interface Props {
  readonly title: string;
  readonly description: string;
  readonly submitLabel: string;
  /** Without it, the user only confirms. */
  readonly field?: { readonly label: string; readonly value?: string; readonly placeholder?: string };
  readonly onSubmit: (text: string) => unknown;
  readonly children?: ReactNode;
}

function Prompt({ field, onSubmit, children, ...rest }: Props): ReactNode {
  const [text, setText] = useState(field?.value ?? '');
  return (
    <FormDialog {...rest} onSubmit={async () => void (await onSubmit(text.trim()))} onClose={closeDialog}>
      {field && (
        <label className="field">
          {field.label}
          <input
            required
            spellCheck={false}
            placeholder={field.placeholder}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        </label>
      )}
      {children}
    </FormDialog>
  );
}

/** Asks for one text, or for a yes. */
export const prompt = (props: Props): void => showDialog(Prompt, props);
