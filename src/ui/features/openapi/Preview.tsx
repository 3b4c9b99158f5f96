import type { ReactNode } from 'react';

const MAX_PREVIEW = 50_000;

export function Preview({ text, notes }: { text: string; notes: readonly string[] }): ReactNode {
  return (
    <>
      <pre className="preview short" role="region" aria-label="Preview" tabIndex={0}>
        {text.length > MAX_PREVIEW
          ? `${text.slice(0, MAX_PREVIEW)}\n… The preview ends here, and the file goes on.`
          : text}
      </pre>
      {notes.length > 0 && (
        <ul className="callout unsupported losses" aria-label="Not carried over" tabIndex={0}>
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
    </>
  );
}
