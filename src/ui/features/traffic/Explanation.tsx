import type { ReactNode } from 'react';
import { labelOf, titleOf } from '../../../catalog/describe';
import type { RouteNode } from '../../../model/node';
import type { MessageSnapshot } from '../../../trace/events';
import { hopsOf, type HopRecord } from '../../../trace/records';
import { useAnswer } from '../../kit/useAnswer';
import { Readings } from '../../kit/values/Readings';
import { placeOf } from '../../state/debugger/store';
import { expressionOf, tryOn } from '../../state/traffic/trials';
import { useWorkspace } from '../../state/workspace/store';

// A trace has no values of expressions. They are worked out again, from the message that the step was given.

interface Props {
  readonly node: RouteNode;
  readonly message: MessageSnapshot;
  /** What the condition gave when the exchange ran. */
  readonly was?: boolean;
}

function Values({ node, message, was }: Props): ReactNode {
  const source = expressionOf(node);
  const { value: trial } = useAnswer(() => tryOn(node, message), JSON.stringify(source));
  if (!trial || !source) return null;
  const now = trial.isExact ? trial.result?.value?.text : undefined;
  const operands = trial.operands.filter(
    ({ text, value }) => was !== undefined || text !== '${body}' || value?.type === 'null',
  );
  return (
    <>
      <Readings readings={operands} language={source.language} message={message} />
      {was !== undefined && now === String(!was) && (
        <p className="hint">Tried again as it is written now, on the message as it was traced, it is {now}.</p>
      )}
    </>
  );
}

function verdictOf(at: number, taken: number): { text: string; tone: string; was?: boolean } {
  if (taken >= 0 && at > taken) return { text: 'Not tried', tone: 'plain' };
  return at === taken ? { text: 'Taken', tone: 'answered', was: true } : { text: 'False', tone: 'waiting', was: false };
}

function Branches({ choice, clauses }: { choice: HopRecord; clauses: readonly RouteNode[] }): ReactNode {
  const entered = hopsOf(choice.exchange).find(({ within }) => within === choice);
  const taken = clauses.findIndex(({ id }) => id === entered?.node);
  // A condition has thrown, or the branch that was taken is no longer there.
  const isUnknown = taken < 0 && (entered !== undefined || choice.failed);
  return (
    <ul className="branches" aria-label="Branches">
      {clauses.map((clause, at) => {
        const { text, tone, was } = verdictOf(at, taken);
        return (
          <li key={clause.id}>
            <div className="line">
              <strong>{titleOf(clause.kind)}</strong> <span className="code wrap grow">{labelOf(clause)}</span>{' '}
              {!isUnknown && <span className={`chip ${tone}`}>{text}</span>}
            </div>
            {clause.kind === 'when' && was !== undefined && (
              <Values node={clause} message={choice.before} was={isUnknown ? undefined : was} />
            )}
          </li>
        );
      })}
    </ul>
  );
}

function outcomeOfCondition({ kind, after, encloses, error }: HopRecord, node: RouteNode): boolean | undefined {
  if (kind === 'validate' && after) return error === undefined;
  return kind === 'filter' && after && !error && node.children.length > 0 ? encloses === true : undefined;
}

/** The values that a step's expression read, and for a choice, those that each `when` compared. */
export function Explanation({ hop }: { hop: HopRecord }): ReactNode {
  useWorkspace(({ files }) => files);
  const isBranch = /^(when|otherwise)$/.test(hop.kind) && hop.within?.kind === 'choice';
  const step = isBranch ? hop.within : hop;
  const node = placeOf(step.node)?.node;
  if (!node) return null;
  if (node.kind === 'choice') return <Branches choice={step} clauses={node.children} />;
  return expressionOf(node) && <Values node={node} message={hop.before} was={outcomeOfCondition(hop, node)} />;
}
