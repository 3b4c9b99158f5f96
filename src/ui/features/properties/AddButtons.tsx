import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { handlerIndex } from '../../../formats/add-entry';
import type { NodeDraft, RouteNode } from '../../../model/node';
import { addableClauses } from '../../../model/rules';
import { attempt } from '../../kit/notices';
import { draftOf } from '../../state/new-nodes';
import { HANDLER_DRAFTS } from '../../state/palette-entries';
import { insertAt } from '../../state/workspace/editing';
import { useIsYaml } from './NestedFields';

function handlersFor({ kind }: RouteNode, isYaml: boolean): NodeDraft[] {
  if (kind === 'routeConfiguration') return Object.values(HANDLER_DRAFTS);
  // YAML's routes take none of their own.
  return kind === 'route' && !isYaml ? [HANDLER_DRAFTS.onException, HANDLER_DRAFTS.onCompletion] : [];
}

/** For the clauses and handlers that the node can take. */
export function AddButtons({ node }: { node: RouteNode }): ReactNode {
  const isYaml = useIsYaml();
  const additions = [
    ...addableClauses(node).map(({ kind, index }) => ({ draft: draftOf(kind), index })),
    ...handlersFor(node, isYaml).map((draft) => ({ draft, index: handlerIndex(node, draft.kind, isYaml) })),
  ];
  return (
    <div className="clauses">
      {additions.map(({ draft, index }) => (
        <button
          key={draft.kind}
          className="button"
          onClick={() => attempt(() => insertAt({ parent: node.id, index }, draft))}
        >
          <Plus /> Add {draft.kind}
        </button>
      ))}
    </div>
  );
}
