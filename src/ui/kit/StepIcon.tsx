import {
  ArrowLeftRight,
  ArrowRight,
  Box,
  CornerDownRight,
  FileText,
  Funnel,
  GitFork,
  Inbox,
  Link2,
  Radio,
  Repeat,
  Route,
  ScrollText,
  ShieldAlert,
  Shuffle,
  Split,
  Tag,
  Timer,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { endpointOf } from '../../catalog/endpoint';
import { own, type NodeDraft } from '../../model/node';

const icons = {
  route: [Route, 'flow'],
  queue: [Inbox, 'endpoint'],
  topic: [Radio, 'endpoint'],
  request: [ArrowLeftRight, 'endpoint'],
  timer: [Timer, 'endpoint'],
  direct: [Link2, 'endpoint'],
  endpoint: [ArrowRight, 'endpoint'],
  log: [ScrollText, 'plain'],
  setBody: [FileText, 'content'],
  transform: [Shuffle, 'content'],
  setHeader: [Tag, 'content'],
  choice: [GitFork, 'flow'],
  when: [CornerDownRight, 'flow'],
  otherwise: [CornerDownRight, 'flow'],
  filter: [Funnel, 'flow'],
  split: [Split, 'flow'],
  loop: [Repeat, 'flow'],
  doTry: [ShieldAlert, 'flow'],
  onException: [ShieldAlert, 'flow'],
  other: [Box, 'plain'],
} as const satisfies Record<string, readonly [LucideIcon, tone: string]>;

export type IconName = keyof typeof icons;

export function iconNameOf(node: NodeDraft): IconName {
  const endpoint = endpointOf(node);
  if (endpoint && /^(jms|activemq|amqp|sjms2?)$/.test(endpoint.scheme)) {
    return node.properties.pattern === 'InOut' ? 'request' : endpoint.path.startsWith('topic:') ? 'topic' : 'queue';
  }
  const name = endpoint?.scheme ?? node.kind;
  return own(icons, name) ? (name as IconName) : endpoint ? 'endpoint' : 'other';
}

export function StepIcon({ name }: { name: IconName }): ReactNode {
  const [Icon, tone] = icons[name];
  return (
    <span className={`step-icon ${tone}`}>
      <Icon />
    </span>
  );
}
