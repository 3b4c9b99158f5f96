import { ArrowRight, RefreshCw, Trash2, Undo2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { QueueInfo } from '../../../messaging/admin/management/management';
import { MAX_BROWSED, selectorFor } from '../../../messaging/admin/queues';
import { propertiesOf, type SeenMessage } from '../../../trace/wire/message';
import { IconButton } from '../../kit/IconButton';
import { messageOf } from '../../kit/notices';
import { useAnswer } from '../../kit/useAnswer';
import { VirtualList } from '../../kit/VirtualList';
import { useRun } from '../../state/run/run';
import { callWorker } from '../../../worker/client';
import { AdviceNote } from './AdviceNote';
import { confirmChange, useChanges } from './changes';
import { Columns } from '../../kit/Columns';
import { MessageRow } from './MessagesTab';
import { SeenDetail } from './SeenDetail';

const PAGE = 1000;
const COLUMNS = { tick: '', time: 'Sent', grow: 'Body' };
const NONE: readonly SeenMessage[] = [];

const count = (number: number): string => number.toLocaleString('en');

function matching(
  messages: readonly SeenMessage[],
  selector: string,
): { shown: readonly SeenMessage[]; mistake?: string } {
  if (selector.trim() === '') return { shown: messages };
  try {
    const selects = selectorFor(selector);
    return {
      shown: messages.filter((message) =>
        selects({ ...message, properties: propertiesOf(message), types: new Map(message.types) }),
      ),
    };
  } catch (error) {
    return { shown: NONE, mistake: messageOf(error) };
  }
}

interface Target {
  readonly messages: readonly SeenMessage[];
  readonly scope: string;
}

/** What a change acts on. */
function targetOf(
  shown: readonly SeenMessage[],
  ticked: readonly SeenMessage[],
  opened: SeenMessage | undefined,
): Target {
  if (ticked.length > 0) return { messages: ticked, scope: `${count(ticked.length)} ticked` };
  if (opened) return { messages: [opened], scope: '1 selected' };
  return { messages: shown, scope: `All ${count(shown.length)} shown` };
}

function ChangeButtons({ queue, messages, scope }: Target & { queue: string }): ReactNode {
  const isReadOnly = useRun(({ broker }) => broker.readOnly);
  if (isReadOnly || messages.length === 0) return null;
  return (
    <>
      <small className="scope">{scope}:</small>
      {messages.some(({ origin }) => origin) && (
        <button className="link" onClick={() => confirmChange(queue, messages, 'origin')}>
          <Undo2 /> Replay
        </button>
      )}
      <button className="link" onClick={() => confirmChange(queue, messages, 'queue')}>
        <ArrowRight /> Move
      </button>
      <button className="link" onClick={() => confirmChange(queue, messages, 'nowhere')}>
        <Trash2 /> Purge
      </button>
    </>
  );
}

/** The list changes only when the user asks, or has changed the queue: a change acts on what was seen. */
export function QueueBrowser({ queue: { name, depth } }: { queue: QueueInfo }): ReactNode {
  const changes = useChanges((state) => state.count);
  const [asked, setAsked] = useState({ limit: PAGE, isAllowed: false, turn: 0 });
  const [selector, setSelector] = useState('');
  const [openId, setOpenId] = useState<string>();
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const { value: look, problem } = useAnswer(
    () => callWorker('browse', name, asked.limit, asked.isAllowed),
    JSON.stringify([changes, asked]),
  );
  const messages = look?.messages ?? NONE;
  const { shown, mistake } = useMemo(() => matching(messages, selector), [messages, selector]);

  if (problem) return <p className="callout invalid">{problem}</p>;
  if (!look) return <p className="empty">Looking into {name}…</p>;
  if (look.sideEffect)
    return (
      <div className="empty">
        <p>{look.sideEffect}</p>
        <button className="button" onClick={() => setAsked({ ...asked, isAllowed: true })}>
          Look all the same
        </button>
      </div>
    );

  const opened = shown.find(({ messageId }) => messageId === openId);
  const isTicked = ({ messageId }: SeenMessage): boolean => ticked.has(messageId);
  const toggle = ({ messageId }: SeenMessage): void => {
    const next = new Set(ticked);
    if (!next.delete(messageId)) next.add(messageId);
    setTicked(next);
  };
  const target = targetOf(shown, shown.filter(isTicked), opened);
  const isFull = messages.length >= asked.limit;
  const total = depth === undefined ? isFull && ', and perhaps more' : depth > messages.length && ` of ${count(depth)}`;
  return (
    <>
      <h3>
        <span className="ellipsis grow">
          {name}{' '}
          <small role="status">
            Looked at {count(messages.length)}
            {total}
          </small>
        </span>
        {isFull && asked.limit < MAX_BROWSED && (
          <button className="link" onClick={() => setAsked({ ...asked, limit: asked.limit * 2 })}>
            Look further
          </button>
        )}
        <IconButton icon={RefreshCw} label="Look again" onClick={() => setAsked({ ...asked, turn: asked.turn + 1 })} />
      </h3>
      <AdviceNote advice={look.advice} />
      {messages.length > 0 && (
        <>
          <div className="line choosing">
            <input
              type="search"
              className="code grow"
              aria-label="Selector"
              placeholder="A selector, such as amount > 100"
              value={selector}
              onChange={({ target }) => setSelector(target.value)}
            />
            <ChangeButtons queue={name} {...target} />
          </div>
          {mistake && <small className="bad">{mistake}</small>}
          <div className="browsed">
            <Columns headings={COLUMNS}>
              <VirtualList
                label="Waiting"
                items={shown}
                selected={opened}
                follows={false}
                ticks={{ has: isTicked, toggle }}
                onSelect={(message) => setOpenId(message?.messageId)}
              >
                {(message) => <MessageRow message={message} />}
              </VirtualList>
            </Columns>
          </div>
        </>
      )}
      {opened && <SeenDetail key={opened.messageId} message={opened} queue={name} />}
    </>
  );
}
