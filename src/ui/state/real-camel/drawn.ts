import { UTF_8 } from '../../../formats/encoding';
import { EditRefused, type RouteDocument } from '../../../model/edit';
import { indexNodes } from '../../../model/tree';
import type { Jvm } from '../../../targets/jvm/jvm';
import { NO_HISTORY } from '../workspace/history';
import type { OpenFile } from '../workspace/open-file';
import { drawnPathOf, isDrawn, useWorkspace } from '../workspace/store';

function fileOf(jvm: Jvm): OpenFile {
  const { nodes, text } = jvm.placement.drawing;
  const document: RouteDocument = {
    nodes,
    surroundings: () => ({ comments: [], leftOut: [] }),
    textEditsFor() {
      throw new EditRefused('These routes are drawn from a running JVM, and have no file to edit.');
    },
  };
  return {
    path: drawnPathOf(jvm),
    text,
    saved: { text, version: '' },
    encoding: UTF_8,
    history: NO_HISTORY,
    holdsRoutes: true,
    document,
    nodes: indexNodes(nodes),
    error: undefined,
  };
}

/** Each JVM's drawing stands among the open files, so that the canvas and the debugger treat it like any other. */
export function showDrawings(jvms: readonly Jvm[]): void {
  const { files, activePath, lastRoutePath } = useWorkspace.getState();
  const drawing = jvms.filter(({ placement }) => placement.drawing.nodes.length > 0);
  const isShown = (jvm: Jvm): boolean => files.get(drawnPathOf(jvm))?.document?.nodes === jvm.placement.drawing.nodes;
  const others = [...files].filter(([path]) => !isDrawn(path));
  if (drawing.every(isShown) && others.length + drawing.length === files.size) return;
  const next = new Map([...others, ...drawing.map(fileOf).map((file) => [file.path, file] as const)]);
  const isGone = activePath !== undefined && !next.has(activePath);
  useWorkspace.setState({ files: next, ...(isGone && { activePath: lastRoutePath, selection: undefined }) });
}
