import { grammarOf } from '../../../catalog/grammar';
import { textOf, type RouteExpression, type RouteNode } from '../../../model/node';
import type { MessageSnapshot } from '../../../trace/events';
import { callWorker } from '../../../worker/client';
import type { Trial } from '../../../worker/protocol';
import { inProject, project } from '../workspace/project';
import { fileWith } from '../workspace/store';

/** The options that are Simple text. */
const TEMPLATES: Readonly<Record<string, string>> = {
  log: 'message',
  toD: 'uri',
  wireTap: 'uri',
  throwException: 'message',
};

export function expressionOf({ kind, expression, properties }: RouteNode): RouteExpression | undefined {
  const text = Object.hasOwn(TEMPLATES, kind) ? textOf(properties, TEMPLATES[kind] ?? '') : undefined;
  return text === undefined ? expression : { language: 'simple', text, options: {} };
}

export const isCondition = ({ kind }: RouteNode): boolean => grammarOf(kind)?.expression === 'predicate';

/** What the step's expression, as it is written now, makes of a message. */
export function tryOn(node: RouteNode, message: MessageSnapshot): Promise<Trial> {
  // The values of the last check serve, so that no key waits for the whole project to be looked at.
  const context = project.contextOf([inProject(fileWith(node.id)?.path ?? '')]);
  return callWorker(
    'preview',
    { ...node, children: [], expression: expressionOf(node) },
    isCondition(node),
    message,
    context,
  );
}
