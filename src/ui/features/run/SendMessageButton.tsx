import { Send } from 'lucide-react';
import { createRef, type ReactNode } from 'react';
import { create } from 'zustand';

// Apart from its popover, so that the toolbar is drawn before that has loaded.

export const useSending = create(() => ({ isOpen: false }));
export const sendButton = createRef<HTMLButtonElement>();

export function SendMessageButton(): ReactNode {
  const isOpen = useSending((state) => state.isOpen);
  return (
    <button
      ref={sendButton}
      className="button"
      aria-haspopup="dialog"
      aria-expanded={isOpen}
      onClick={() => useSending.setState({ isOpen: !isOpen })}
    >
      <Send /> Send message
    </button>
  );
}
