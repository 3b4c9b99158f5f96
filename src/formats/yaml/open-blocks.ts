// In YAML, Camel gives a block that has no steps all the steps that follow it in its list.
import { grammarOf } from '../../catalog/grammar';
import { isClause, isContainer } from '../../model/clauses';
import type { NodeDraft } from '../../model/node';

/** What follows `kamelet` or `transacted` means the same inside it as after it. */
const takesFollowers = (kind: string): boolean =>
  kind === 'policy' || (grammarOf(kind)?.steps === true && !/^(kamelet|route|when|otherwise)$/.test(kind));

/** Whether it would take in the steps after it. */
export const isOpen = ({ kind, children }: NodeDraft): boolean => children.length === 0 && takesFollowers(kind);

/** It does nothing, and stands in an empty block so that the steps after the block stay outside it. */
export const PLACEHOLDER: NodeDraft = {
  kind: 'log',
  properties: { message: 'No steps here yet', loggingLevel: 'OFF' },
  children: [],
};

export const isPlaceholder = ({ kind, properties }: NodeDraft): boolean =>
  kind === 'log' && JSON.stringify(properties) === JSON.stringify(PLACEHOLDER.properties);

/** Whether a step that is put into the block takes the place of its placeholder. */
export function holdsPlaceholder({ children }: NodeDraft): boolean {
  const [only, another] = children.filter(({ kind }) => !isClause(kind));
  return only !== undefined && another === undefined && isPlaceholder(only);
}

/** Whether the child at that index is a step of the same list as the one before it. */
export const isStepAt = (parent: NodeDraft, index: number): boolean =>
  !isContainer(parent.kind) && index < parent.children.length && !isClause(parent.children[index]?.kind ?? '');

/** With a placeholder in each block that would otherwise take in steps. `filler` is that placeholder. */
export function withPlaceholders<T extends NodeDraft>(node: T, isFollowed: boolean, filler: T): T {
  if (isFollowed && isOpen(node) && !isClause(node.kind)) return { ...node, children: [filler] };
  return {
    ...node,
    children: node.children.map((child, at) => withPlaceholders(child as T, isStepAt(node, at + 1), filler)),
  };
}
