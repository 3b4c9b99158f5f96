import { Ellipsis, FileCode, FlaskConical, Settings2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { isRouteFile, isScenarioFile } from '../../api/routes';
import { Menu } from '../kit/Menu';
import { attempt } from '../kit/notices';
import { Pane } from '../kit/Pane';
import { useRun } from '../run/run';
import { menuOf } from '../shell/action';
import { ActionButton } from '../shell/ActionButton';
import { openFile } from '../workspace/files';
import { isUnsaved } from '../workspace/open-file';
import { useWorkspace } from '../workspace/store';
import { fileActions } from './actions';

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
        ) : isScenarioFile(path) ? (
          <FlaskConical />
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
  const { create, bring, saveAll, rename, remove, project } = fileActions;
  return (
    <Pane
      title="Files"
      tools={
        <div>
          <ActionButton action={create} />
          <Menu icon={Ellipsis} label="More for files" items={menuOf([bring, saveAll, rename, remove, project])} />
        </div>
      }
    >
      <ul className="scroll files">
        {[...paths.filter(isRouteFile), ...paths.filter((path) => !isRouteFile(path))].map((path) => (
          <FileRow key={path} path={path} />
        ))}
      </ul>
    </Pane>
  );
}
