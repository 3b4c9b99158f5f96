import type { ReactNode } from 'react';
import { attempt } from '../../kit/notices';
import { useRealCamel } from '../../state/real-camel/store';
import { openFile } from '../../state/workspace/files';
import { drawnPathOf, isDrawn } from '../../state/workspace/store';

/** Says where the canvas and a running JVM part ways. */
export function RunningNote({ path }: { path: string }): ReactNode {
  const jvms = useRealCamel((state) => state.jvms);
  if (isDrawn(path))
    return (
      <p className="alone">
        Drawn from the running JVM's own model, since no source here matches. It cannot be edited.
      </p>
    );
  const differing = jvms.flatMap((jvm) =>
    jvm.placement.routes.filter((route) => route.isDrawn && route.path === path).map(({ id }) => ({ id, jvm })),
  );
  const [first] = differing;
  if (!first) return null;
  return (
    <p className="alone">
      <span className="ellipsis">What runs differs from this file: {differing.map(({ id }) => id).join(', ')}.</span>
      <button className="link" onClick={() => attempt(() => openFile(drawnPathOf(first.jvm)))}>
        Show what runs
      </button>
    </p>
  );
}
