import { Dialog } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { messageOf } from './notices';

interface Props {
  readonly title: string;
  readonly description: string;
  /** Without it, the dialog only shows something. */
  readonly submitLabel?: string;
  /** The dialog stays open, with the reason, if this fails. */
  readonly onSubmit?: () => Promise<void>;
  readonly onClose: () => void;
  /** Buttons beside Cancel. */
  readonly more?: ReactNode;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

export function FormDialog({
  title,
  description,
  submitLabel,
  onSubmit,
  onClose,
  more,
  wide,
  children,
}: Props): ReactNode {
  const [problem, setProblem] = useState<string>();
  const [busy, setBusy] = useState(false);
  const submit = (): void => {
    setBusy(true);
    setProblem(undefined);
    onSubmit?.()
      .then(onClose, (error: unknown) => setProblem(messageOf(error)))
      .finally(() => setBusy(false));
  };
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="overlay" />
        <Dialog.Content className="dialog floating" data-wide={wide}>
          <form
            className="form"
            onSubmit={(event) => {
              event.preventDefault();
              submit();
            }}
          >
            <Dialog.Title>{title}</Dialog.Title>
            <Dialog.Description className="hint">{description}</Dialog.Description>
            {children}
            {problem && (
              <p className="callout invalid" role="alert">
                {problem}
              </p>
            )}
            <footer>
              <Dialog.Close className="button" type="button">
                {submitLabel ? 'Cancel' : 'Close'}
              </Dialog.Close>
              {more}
              {submitLabel && (
                <button className="button primary" disabled={busy}>
                  {busy ? `${submitLabel}…` : submitLabel}
                </button>
              )}
            </footer>
          </form>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
