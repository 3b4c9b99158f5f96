import { ChevronDown, ChevronRight, FileCode, FileText, FlaskConical, Settings2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ProjectInfo } from '../../../api/routes';
import { isScenarioFile, isSourceFile, servesRoutes } from '../../../project/kinds';
import { foldersAbove } from '../../../project/paths';
import { attempt } from '../../kit/notices';
import { Rows } from '../../kit/Rows';
import { Telling } from '../../kit/Telling';
import { matcherFor } from '../../kit/words';
import { useRun } from '../../state/run/run';
import { openFile } from '../../state/workspace/files';
import { isUnsaved } from '../../state/workspace/open-file';
import { inProject, isListed } from '../../state/workspace/project';
import { isDrawn, useWorkspace, type Workspace } from '../../state/workspace/store';
import { treeRows, type TreeRow } from './tree';

/** Up to this many files, every folder is open at first. */
const FEW_FILES = 30;
const INDENT = 9;

const indented = (depth: number): { paddingLeft: number } => ({ paddingLeft: 5 + depth * INDENT });

function FileIcon({ path, holdsRoutes }: { path: string; holdsRoutes: boolean }): ReactNode {
  const isRunning = useRun(({ running }) => running.includes(path));
  if (isRunning) return <span className="dot running" role="img" aria-label="running" title="Running" />;
  if (holdsRoutes) return <FileCode />;
  if (isScenarioFile(path)) return <FlaskConical />;
  return servesRoutes(path) ? <Settings2 /> : <FileText />;
}

function FileRow({ row: { path, label, depth }, holdsRoutes }: { row: TreeRow; holdsRoutes: boolean }): ReactNode {
  const isActive = useWorkspace(({ activePath }) => activePath === path);
  const hasEdits = useWorkspace(({ files }) => {
    const file = files.get(path);
    return file !== undefined && isUnsaved(file);
  });
  const isGone = useWorkspace(({ files }) => files.get(path)?.isGone === true);
  const open = (): void => attempt(() => openFile(path));
  return (
    <button className="file" style={indented(depth)} aria-current={isActive} title={path} onClick={open}>
      <FileIcon path={path} holdsRoutes={holdsRoutes} />
      <span className={isGone ? 'ellipsis grow gone' : 'ellipsis grow'}>{label}</span>
      {isGone && <small>not on disk</small>}
      {hasEdits && <span className="dot unsaved" role="img" aria-label="unsaved" title="Unsaved changes" />}
    </button>
  );
}

function FolderRow({ row, onToggle }: { row: TreeRow; onToggle: () => void }): ReactNode {
  const { path, label, depth, isOpen } = row;
  return (
    <button
      className="file muted"
      style={indented(depth)}
      aria-label={label}
      aria-expanded={isOpen}
      title={path}
      onClick={onToggle}
    >
      {isOpen ? <ChevronDown /> : <ChevronRight />}
      <Telling text={label} />
    </button>
  );
}

/** The files that are open or edited, which the project may not list, one to a line, so that it compares as a text. */
function othersAtHand({ files, activePath }: Workspace): string {
  const atHand = [...files.values()].filter((file) => file.path === activePath || isUnsaved(file));
  return atHand.flatMap(({ path }) => (isDrawn(path) ? [] : path)).join('\n');
}

/** A filter also finds the classes and build files that the tree leaves out. */
function pathsToShow({ files, routeFiles, paths, base }: ProjectInfo, others: string, filter: string): string[] {
  const atHand = others.split('\n').filter(Boolean);
  // What has left the disk needs a decision, and must not sink out of sight.
  const gone = atHand.filter((path) => !isListed(inProject(path)));
  const listed = [...gone, ...routeFiles, ...files, ...atHand];
  if (filter.trim() === '') return [...new Set(listed)];
  const sources = paths.filter((path) => path.startsWith(base) && isSourceFile(path));
  const fits = matcherFor(filter);
  const all = new Set([...listed, ...sources.map((path) => path.slice(base.length))]);
  return [...all].filter((path) => fits(path) || fits(path.replaceAll('/', '.')));
}

export function FileTree({ project, filter }: { project: ProjectInfo; filter: string }): ReactNode {
  const activePath = useWorkspace((state) => state.activePath ?? '');
  const others = useWorkspace(othersAtHand);
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [revealed, setRevealed] = useState('');
  if (revealed !== activePath) {
    // The way to a file opens with it, and stays open.
    setRevealed(activePath);
    setToggled(new Map([...toggled, ...foldersAbove(activePath).map((folder) => [folder, true] as const)]));
  }
  const [shutInFilter, setShutInFilter] = useState<ReadonlyMap<string, boolean>>(new Map());
  const isFiltered = filter.trim() !== '';
  const choices = isFiltered ? shutInFilter : toggled;
  const routeFiles = useMemo(() => new Set(project.routeFiles), [project]);
  const rows = useMemo(() => {
    const paths = pathsToShow(project, others, filter);
    return treeRows(paths, (folder) => choices.get(folder) ?? (isFiltered || paths.length <= FEW_FILES));
  }, [project, others, filter, isFiltered, choices]);
  const toggle = ({ path, isOpen }: TreeRow): void =>
    (isFiltered ? setShutInFilter : setToggled)(new Map(choices).set(path, !isOpen));
  if (isFiltered && rows.length === 0) return <p className="hint none">No file has those words in its path.</p>;
  return (
    <Rows
      label="Folders and files"
      items={rows}
      current={{ key: activePath, index: rows.findIndex(({ path }) => path === activePath) }}
    >
      {(row) =>
        row.isOpen === undefined ? (
          <FileRow row={row} holdsRoutes={routeFiles.has(row.path)} />
        ) : (
          <FolderRow row={row} onToggle={() => toggle(row)} />
        )
      }
    </Rows>
  );
}
