import { useState, type ReactNode } from 'react';
import { closeDialog } from './dialogs';
import { FormDialog } from './FormDialog';
import { usePrompt, type Prompt } from './prompt';

function Form({ field, onSubmit, children, ...rest }: Prompt): ReactNode {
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

export function PromptDialog(): ReactNode {
  const asked = usePrompt((state) => state.asked);
  return asked && <Form {...asked} />;
}
