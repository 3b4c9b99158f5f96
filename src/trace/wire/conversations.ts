import type { SeenMessage } from './message';
import type { Conversation } from './store';

export const latencyOf = ({ request, replies: [reply] }: Conversation): number | undefined =>
  reply && reply.at - request.at;
export const shortName = (destination: string): string =>
  destination.startsWith('temp-') ? 'temporary queue' : destination.replace(/^queue:\/\//, '');

export interface Latencies {
  readonly destination: string;
  readonly requests: number;
  readonly unanswered: number;
  /** The 50th, 95th and 99th, by nearest rank. None without a reply. */
  readonly percentiles: readonly number[];
}

export function latenciesOf(conversations: readonly Conversation[]): Latencies[] {
  const byDestination = new Map<string, (number | undefined)[]>();
  for (const conversation of conversations) {
    const { destination } = conversation.request;
    if (!byDestination.get(destination)?.push(latencyOf(conversation)))
      byDestination.set(destination, [latencyOf(conversation)]);
  }
  return [...byDestination].map(([destination, all]) => {
    const times = Float64Array.from(all.filter((time) => time !== undefined)).sort();
    return {
      destination,
      requests: all.length,
      unanswered: all.length - times.length,
      percentiles: [0.5, 0.95, 0.99].flatMap((share) => times[Math.ceil(share * times.length) - 1] ?? []),
    };
  });
}

/** One arrow of a sequence diagram, between participants that are named for the queues that they consume. */
export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly isReply: boolean;
  readonly message: SeenMessage;
  readonly label: string;
}

const NEARBY = 200;
const breadcrumbOf = ({ frame }: SeenMessage): string | undefined => frame.breadcrumbId;

/** The request that was being handled when this one was made: one with the same ids, or else the only one whose time encloses it. */
function parentOf(child: Conversation, earlier: readonly Conversation[]): Conversation | undefined {
  const { request } = child;
  const open = earlier.filter(
    ({ request: outer, replies: [reply] }) =>
      outer.destination !== request.destination &&
      (reply ? reply.at >= (child.replies[0] ?? request).at : outer.expiration === 0 || outer.expiration > request.at),
  );
  const marked = open.findLast(
    ({ request: outer }) =>
      (outer.correlationId !== undefined && outer.correlationId === request.correlationId) ||
      (breadcrumbOf(outer) !== undefined && breadcrumbOf(outer) === breadcrumbOf(request)),
  );
  const enclosing = open.filter(({ replies }) => replies.length > 0);
  const isChain = new Set(enclosing.map((outer) => outer.request.destination)).size === enclosing.length;
  return marked ?? (isChain ? enclosing.at(-1) : undefined);
}

/** The whole conversation that this one is part of, from its outermost request. */
export function sequenceOf(chosen: Conversation, all: readonly Conversation[]): Arrow[] {
  const index = all.indexOf(chosen);
  const nearby = index < 0 ? [chosen] : all.slice(Math.max(index - NEARBY, 0), index + NEARBY);
  const parents = new Map(
    nearby.map((conversation, at) => [conversation, parentOf(conversation, nearby.slice(0, at))]),
  );
  const rootOf = (conversation: Conversation): Conversation =>
    ((parent) => (parent ? rootOf(parent) : conversation))(parents.get(conversation));
  const root = rootOf(chosen);
  const arrowsOf = (conversation: Conversation, from: string): Arrow[] => {
    const { request, replies } = conversation;
    const to = shortName(request.destination);
    const inner = nearby.filter((other) => parents.get(other) === conversation).flatMap((child) => arrowsOf(child, to));
    const asked = {
      from,
      to,
      isReply: false,
      message: request,
      label: `request, +${String(Math.round(request.at - root.request.at))} ms${replies.length > 0 ? '' : ', no reply'}`,
    };
    return [
      asked,
      ...inner,
      ...replies.map((message) => ({
        from: to,
        to: from,
        isReply: true,
        message,
        label: `reply after ${String(Math.round(message.at - request.at))} ms`,
      })),
    ];
  };
  return arrowsOf(root, 'Requester');
}

export const participantsOf = (arrows: readonly Arrow[]): string[] => [
  ...new Set(arrows.flatMap(({ from, to }) => [from, to])),
];

export function toMermaid(arrows: readonly Arrow[]): string {
  const names = participantsOf(arrows);
  const escaped = (text: string): string =>
    text.replace(/[^\w .,+-]/gu, (character) => `#${String(character.codePointAt(0))};`);
  const lines = [
    ...names.map((name, at) => `participant p${String(at)} as ${escaped(name)}`),
    ...arrows.map(
      ({ from, to, isReply, label }) =>
        `p${String(names.indexOf(from))}${isReply ? '-->>' : '->>'}p${String(names.indexOf(to))}: ${label}`,
    ),
  ];
  return `sequenceDiagram\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
