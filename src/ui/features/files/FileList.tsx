import './files.css';
import { Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { TOO_MANY_FILES } from '../../../project/files';
import { Menu } from '../../kit/Menu';
import { Tabs } from '../../kit/Tabs';
import { menuOf } from '../../kit/action';
import { ActionButton } from '../../kit/ActionButton';
import { useWorkspace } from '../../state/workspace/store';
import { fileActions } from '../../state/actions/files';
import { FileTree } from './FileTree';
import { Outline } from './Outline';

const TABS = { files: 'Files', outline: 'Outline' } as const;

export function FileList(): ReactNode {
  const project = useWorkspace((state) => state.project);
  const [tab, setTab] = useState<keyof typeof TABS>('files');
  const [filter, setFilter] = useState('');
  const {
    create,
    bring,
    importOpenApi,
    writeOpenApi,
    saveAll,
    rename,
    remove,
    settings,
    project: exportProject,
  } = fileActions;
  const filterLabel = tab === 'files' ? 'Filter the files' : 'Filter the routes';
  return (
    <section className="pane files" aria-label="Files">
      <header>
        <Tabs label="Files or routes" choices={TABS} value={tab} onChange={setTab} />
        <span className="spacer" />
        <ActionButton action={create} />
        <Menu
          icon={Ellipsis}
          label="More for files"
          items={menuOf([bring, importOpenApi, writeOpenApi, saveAll, rename, remove, settings, exportProject])}
        />
      </header>
      <input
        type="search"
        aria-label={filterLabel}
        placeholder={filterLabel}
        spellCheck={false}
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      {project?.isCutShort && (
        <p className="callout warning" role="alert">
          {TOO_MANY_FILES}
        </p>
      )}
      {tab === 'outline' && <Outline filter={filter} />}
      {tab === 'files' && project && <FileTree project={project} filter={filter} />}
    </section>
  );
}
