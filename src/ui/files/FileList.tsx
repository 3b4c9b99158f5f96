import { FileCode, FilePlus, Settings2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isRouteFile } from '../../api/routes';
import { FormDialog } from '../kit/FormDialog';
import { IconButton } from '../kit/IconButton';
import { attempt } from '../kit/notices';
import { Pane } from '../kit/Pane';
import { useRun } from '../run/run';
import { createFile, openFile } from '../workspace/files';
import { isUnsaved } from '../workspace/open-file';
import { useWorkspace } from '../workspace/store';

export function NewFileDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  return (
    <FormDialog
      title="New route file"
      description="It is created in the project folder, as Camel YAML."
      submitLabel="Create"
      onSubmit={() => createFile(name.trim())}
      onClose={onClose}
    >
      <label className="field">
        Name
        <input
          required
          placeholder="orders.camel.yaml"
          spellCheck={false}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
      </label>
    </FormDialog>
  );
}

function FileRow({ path }: { path: string }): ReactNode {
  const active = useWorkspace((state) => state.activePath === path);
  const unsaved = useWorkspace(({ files }) => ((file) => file !== undefined && isUnsaved(file))(files.get(path)));
  const running = useRun((state) => state.running.includes(path));
  const cut = path.lastIndexOf('/');
  return (
    <li>
      <button className="file" aria-current={active} title={path} onClick={() => attempt(() => openFile(path))}>
        {running ? (
          <span className="dot running" role="img" aria-label="running" title="Running" />
        ) : isRouteFile(path) ? (
          <FileCode />
        ) : (
          <Settings2 />
        )}
        <span className="ellipsis">
          {path.slice(cut + 1)} <small>{path.slice(0, Math.max(cut, 0))}</small>
        </span>
        {unsaved && <span className="dot unsaved" role="img" aria-label="unsaved" title="Unsaved changes" />}
      </button>
    </li>
  );
}

export function FileList(): ReactNode {
  const paths = useWorkspace((state) => state.project?.files) ?? [];
  const [creating, setCreating] = useState(false);
  return (
    <Pane title="Files" tools={<IconButton icon={FilePlus} label="New file" onClick={() => setCreating(true)} />}>
      <ul className="scroll files">
        {[...paths.filter(isRouteFile), ...paths.filter((path) => !isRouteFile(path))].map((path) => (
          <FileRow key={path} path={path} />
        ))}
      </ul>
      {creating && <NewFileDialog onClose={() => setCreating(false)} />}
    </Pane>
  );
}
