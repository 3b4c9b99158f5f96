import { secretIn } from '../../../catalog/node-secrets';
import { hasSecretShape, isSecretValue } from '../../../catalog/secrets';
import { nodeAtPath, pathTo, type NodePath } from '../../../formats/restructure';
import type { NodeId } from '../../../model/node';
import { useView } from '../canvas/view';
import { useDebugger } from '../debugger/store';
import { notify } from '../../kit/notices';
import { announcePage, dropDraft, isKept, keepDraft } from './drafts';
import { isUnsaved, type OpenFile } from './open-file';
import { recall, remember } from './remembered';
import { isDrawn, projectId, select, useWorkspace } from './store';

// Keeps drafts, breakpoints and the view in the browser, and brings them back as files are opened.

const PAUSE_MS = 250;
const ASSIGNMENT = /(?<![\w.-])([\w.-]+)["']?[ \t]*(?:[=:]|value=)(?=[ \t]*["']?([^\s"'&]+))/g;

/** Text that cannot be read as routes is searched for what looks like a name and its value. */
function holdsSecret({ text, document, error, nodes }: OpenFile): boolean {
  if (hasSecretShape(text)) return true;
  if (document && !error && [...nodes.values()].some(({ node }) => secretIn(node) !== undefined)) return true;
  // A tokenizer's token is what it cuts at.
  const pairs = [...text.matchAll(ASSIGNMENT)].filter(([, name]) => !document || name !== 'token');
  return pairs.some(([, name = '', value = '']) => isSecretValue(name, value));
}

/** What this tab last stored, so that it does not wipe out what another tab has stored since. */
const written = new Map<string, string>();

function restore(project: string, { path, document }: OpenFile): void {
  const { collapsed = [], breakpoints = [] } = recall(project, path);
  const nodeAt = (at: NodePath): ReturnType<typeof nodeAtPath> => nodeAtPath(document?.nodes ?? [], at);
  const found = breakpoints.flatMap(({ at, kind, ...breakpoint }) =>
    ((node) => (node?.kind === kind ? [[node.id, breakpoint] as const] : []))(nodeAt(at)),
  );
  if (collapsed.length > 0)
    useView.setState((view) => ({
      collapsed: new Set([...view.collapsed, ...collapsed.flatMap((at) => nodeAt(at)?.id ?? [])]),
    }));
  if (found.length > 0) useDebugger.setState((state) => ({ breakpoints: new Map([...state.breakpoints, ...found]) }));
}

function storeDraft(file: OpenFile): void {
  const { path, text, saved } = file;
  if (!isUnsaved(file) || holdsSecret(file)) return dropDraft(path);
  if (!keepDraft({ project: projectId(), path, text, base: saved.version }))
    notify({ text: `The browser has no room for a draft of ${path}. Save it to keep your edits.`, path });
}

function store(): void {
  const { project, files, activePath, selection } = useWorkspace.getState();
  for (const file of project ? files.values() : []) {
    if (isDrawn(file.path)) continue;
    storeDraft(file);
    const placeOf = (id: NodeId): NodePath[] =>
      file.nodes.has(id) ? [pathTo(file.document?.nodes ?? [], id) ?? []] : [];
    const some = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);
    const memory = {
      ...(file.document && {
        collapsed: some([...useView.getState().collapsed].flatMap(placeOf)),
        breakpoints: some(
          [...useDebugger.getState().breakpoints].flatMap(([id, breakpoint]) =>
            placeOf(id).map((at) => ({ at, kind: file.nodes.get(id)?.node.kind ?? '', ...breakpoint })),
          ),
        ),
      }),
      ...(file.path === activePath && { selected: selection && placeOf(selection.id)[0] }),
    };
    const print = JSON.stringify(memory);
    if (print === written.get(file.path)) continue;
    written.set(file.path, print);
    remember(projectId(), file.path, memory);
  }
}

export function keepWork(): void {
  announcePage();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const soon = (): void => void (timer ??= setTimeout(() => ((timer = undefined), store()), PAUSE_MS));
  useWorkspace.subscribe(({ project, files, activePath }, previous) => {
    if (project && files.size > previous.files.size)
      for (const file of files.values()) if (!previous.files.has(file.path)) restore(project.id, file);
    if (project && activePath !== undefined && activePath !== previous.activePath) {
      const { selected } = recall(project.id, activePath);
      select(selected && nodeAtPath(files.get(activePath)?.document?.nodes ?? [], selected)?.id, 'canvas');
    }
    soon();
  });
  useView.subscribe(soon);
  useDebugger.subscribe(soon);
  addEventListener('pagehide', store);
  addEventListener('beforeunload', (event) => {
    store();
    const unsaved = [...useWorkspace.getState().files.values()].filter(isUnsaved);
    if (unsaved.some(({ path, text }) => !isKept(projectId(), path, text))) event.preventDefault();
  });
}
