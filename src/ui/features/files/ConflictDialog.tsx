import { diffLines } from 'diff';
import { useEffect, useState, type ReactNode } from 'react';
import { decodeText } from '../../../formats/encoding';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { attempt } from '../../kit/notices';
import { load, overwrite } from '../../state/workspace/files';
import { fetchFile } from '../../state/workspace/server';
import { activeFile, useWorkspace } from '../../state/workspace/store';

const CONTEXT = 3;

function shortened(text: string): string {
  const lines = text.split(/(?<=\n)/);
  return lines.length > 2 * CONTEXT + 1 ? [...lines.slice(0, CONTEXT), '…\n', ...lines.slice(-CONTEXT)].join('') : text;
}

export default function ConflictDialog(): ReactNode {
  const { path = '', text = '' } = useWorkspace(activeFile) ?? {};
  const [theirs, setTheirs] = useState<string>();
  useEffect(() => attempt(async () => setTheirs(decodeText((await fetchFile(path)).bytes).text)), [path]);
  const parts =
    theirs === undefined
      ? []
      : (diffLines(theirs, text, { timeout: 1000 }) ?? [
          { value: theirs, removed: true, added: false },
          { value: text, added: true, removed: false },
        ]);
  const takeTheirs = (
    <button type="button" className="button" onClick={() => attempt(() => load(path, true).then(closeDialog))}>
      Take the one on disk
    </button>
  );
  return (
    <FormDialog
      wide
      title={`${path} has changed on disk`}
      description="Lines with − are only on disk, and lines with + only in your version. Taking the one on disk can be undone."
      submitLabel="Save mine over it"
      onSubmit={() => overwrite(path)}
      onClose={closeDialog}
      more={takeTheirs}
    >
      <pre className="preview diff" role="region" aria-label="Differences" tabIndex={0}>
        {parts.map(({ value, added, removed }, at) =>
          added ? (
            <ins key={at}>{value.replace(/^(?=.)/gm, '+ ')}</ins>
          ) : removed ? (
            <del key={at}>{value.replace(/^(?=.)/gm, '− ')}</del>
          ) : (
            shortened(value).replace(/^(?=.)/gm, '  ')
          ),
        )}
      </pre>
    </FormDialog>
  );
}
