import { Pause, Play } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { WatchStatus } from '../../../messaging/admin/watching/watcher';
import { shortName } from '../../../trace/wire/conversations';
import { FILTER_KINDS, filterFor, textOf, type SeenMessage } from '../../../trace/wire/message';
import { messageOf } from '../../kit/notices';
import { Split } from '../../kit/Split';
import { VirtualList } from '../../kit/VirtualList';
import { formatTime } from '../../state/traffic/format';
import { Columns } from '../../kit/Columns';
import { SeenDetail } from './SeenDetail';
import { useMonitor } from './store';
import { wire } from '../../state/traffic/wire';

type Lister = (all: readonly SeenMessage[]) => readonly SeenMessage[];

/** While the list only grows, it looks at just what is new. */
function listerFor(kind: keyof typeof FILTER_KINDS, query: string): { list: Lister; problem?: string } {
  try {
    if (query.trim() === '') return { list: (all) => all };
    const wanted = filterFor(kind, query);
    let [source, checked, found]: [unknown, number, SeenMessage[]] = [undefined, 0, []];
    const list: Lister = (all) => {
      if (all !== source) [source, checked, found] = [all, 0, []];
      for (; checked < all.length; checked++)
        if (wanted(all[checked] as SeenMessage)) found.push(all[checked] as SeenMessage);
      return found;
    };
    return { list };
  } catch (error) {
    return { list: () => [], problem: messageOf(error) };
  }
}

function previewOf(message: SeenMessage): string {
  const text = textOf(message, 160);
  if (!text && message.lacks !== undefined) return message.kind ?? 'The body is not shown';
  return text ?? `${message.body.length.toLocaleString('en')} bytes`;
}

const MESSAGE_COLUMNS = { time: 'Time', destination: 'Destination', grow: 'Body', role: 'Role' };

export function MessageRow({ message }: { message: SeenMessage }): ReactNode {
  const conversation = wire.conversationOf(message);
  return (
    <>
      <time className="time">{message.at > 0 && formatTime(message.at)}</time>
      <span className="ellipsis name destination">{shortName(message.destination)}</span>
      <span className="ellipsis grow code muted">{previewOf(message)}</span>
      <span className="role">
        {conversation && <span className="chip">{conversation.replies.includes(message) ? 'Reply' : 'Request'}</span>}
      </span>
    </>
  );
}

function whyEmpty(watching: readonly WatchStatus[]): string {
  if (watching.length === 0)
    return 'Watch everything, or one of the queues, to see what passes the broker. Watching takes no message from its consumers.';
  if (watching.every(({ mode }) => mode === 'none')) return 'Nothing can be seen yet. The note above says why.';
  if (watching.every(({ mode }) => mode === 'live')) return 'Watching. Each message that passes appears here.';
  return 'Watching. The messages that can be seen appear here.';
}

export function MessagesTab(): ReactNode {
  const { seen, frozen, selected, watching } = useMonitor();
  const [kind, setKind] = useState<keyof typeof FILTER_KINDS>('text');
  const [query, setQuery] = useState('');
  const { list, problem } = useMemo(() => listerFor(kind, query), [kind, query]);
  if (seen === 0) return <p className="empty">{whyEmpty(watching)}</p>;
  const shown = list(frozen ?? wire.messages);
  const count = (number: number): string => number.toLocaleString('en');
  const placeholder = {
    text: 'Any text',
    destination: 'orders',
    header: 'colour=red',
    selector: "amount > 100 AND region = 'eu'",
  }[kind];
  return (
    <>
      <div className="line bar">
        <select aria-label="Filter by" value={kind} onChange={({ target }) => setKind(target.value as typeof kind)}>
          {Object.entries(FILTER_KINDS).map(([value, title]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
        <input
          type="search"
          className="code"
          aria-label="Filter"
          placeholder={placeholder}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <small className={problem ? 'grow ellipsis bad' : 'grow ellipsis'} role="status">
          {problem ??
            `${count(shown.length)} of ${count(seen)} messages${wire.evicted > 0 ? `. The oldest ${count(wire.evicted)} are no longer kept` : ''}`}
        </small>
        <button
          className="link"
          onClick={() => useMonitor.setState({ frozen: frozen ? undefined : [...wire.messages] })}
        >
          {frozen ? (
            <>
              <Play /> Resume
            </>
          ) : (
            <>
              <Pause /> Pause
            </>
          )}
        </button>
      </div>
      <Split>
        <Columns headings={MESSAGE_COLUMNS}>
          <VirtualList
            label="Messages"
            items={shown}
            selected={selected}
            follows={!selected && !frozen}
            onSelect={(message) => useMonitor.setState({ selected: message })}
          >
            {(message) => <MessageRow message={message} />}
          </VirtualList>
        </Columns>
        {selected ? (
          <SeenDetail key={`${selected.messageId} ${selected.destination}`} message={selected} />
        ) : (
          <p className="empty">Select a message to see its headers and body.</p>
        )}
      </Split>
    </>
  );
}
