import {
  ArrowDownUp,
  Binary,
  Braces,
  CircleStop,
  Code,
  Coffee,
  Combine,
  Copy,
  Eraser,
  FileCheck,
  Flag,
  Folder,
  Gauge,
  Globe,
  Hourglass,
  Layers,
  ListOrdered,
  Merge,
  Network,
  Puzzle,
  Scale,
  Share2,
  ShieldCheck,
  TriangleAlert,
  Undo2,
  Variable,
  Waypoints,
  Zap,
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
  aggregate: [Combine, 'flow'],
  multicast: [Share2, 'flow'],
  recipientList: [Waypoints, 'flow'],
  routingSlip: [ListOrdered, 'flow'],
  loadBalance: [Scale, 'flow'],
  resequence: [ArrowDownUp, 'flow'],
  idempotentConsumer: [ShieldCheck, 'flow'],
  circuitBreaker: [Zap, 'flow'],
  delay: [Hourglass, 'flow'],
  throttle: [Gauge, 'flow'],
  threads: [Layers, 'flow'],
  stop: [CircleStop, 'flow'],
  validate: [FileCheck, 'flow'],
  throwException: [TriangleAlert, 'flow'],
  rollback: [Undo2, 'flow'],
  onCompletion: [Flag, 'flow'],
  enrich: [Merge, 'content'],
  setVariable: [Variable, 'content'],
  removeHeader: [Eraser, 'content'],
  marshal: [Braces, 'content'],
  convertBodyTo: [Binary, 'content'],
  wireTap: [Copy, 'endpoint'],
  file: [Folder, 'endpoint'],
  http: [Globe, 'endpoint'],
  jbi: [Network, 'endpoint'],
  kamelet: [Puzzle, 'endpoint'],
  bean: [Coffee, 'plain'],
  script: [Code, 'plain'],
  other: [Box, 'plain'],
} as const satisfies Record<string, readonly [LucideIcon, tone: string]>;

/** The kinds and components that share an icon. */
const ALIKE: Readonly<Record<string, RegExp>> = {
  http: /^(https?|platform-http|rest|restConfiguration|get|post|put|patch|delete|head|undertow|netty-http|servlet)$/,
  file: /^s?ftps?$/,
  queue: /^(seda|vm)$/,
  topic: /^(kafka|(spring-)?rabbitmq|paho.*)$/,
  timer: /^(cron|quartz|scheduler)$/,
  bean: /^(process|beans)$/,
  marshal: /^(unmarshal|dataFormats)$/,
  convertBodyTo: /^convert/,
  removeHeader: /^remove/,
  setVariable: /^set(Property|Variables)$/,
  setHeader: /^setHeaders$/,
  enrich: /^poll/,
  routingSlip: /^dynamicRouter$/,
  rollback: /^transacted$/,
  doTry: /^errorHandler$/,
  resequence: /^sort$/,
  wireTap: /^intercept/,
  threads: /^routeConfiguration$/,
  kamelet: /^(routeTemplate|templatedRoute)$/,
};

export type IconName = keyof typeof icons;

export function iconNameOf(node: NodeDraft): IconName {
  const endpoint = endpointOf(node);
  if (endpoint && /^(jms|activemq|amqp|sjms2?)$/.test(endpoint.scheme)) {
    return node.properties.pattern === 'InOut' ? 'request' : endpoint.path.startsWith('topic:') ? 'topic' : 'queue';
  }
  const written = node.kind === 'wireTap' ? node.kind : (endpoint?.scheme ?? node.kind);
  const name = Object.keys(ALIKE).find((icon) => ALIKE[icon]?.test(written)) ?? written;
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
