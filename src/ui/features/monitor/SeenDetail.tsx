import { diffLines } from 'diff';
import { Download, GitCompare, Pencil } from 'lucide-react';
import { memo, useMemo, useState, type ReactNode } from 'react';
import { headersOf, type SeenMessage } from '../../../trace/wire/message';
import { showDialog } from '../../kit/dialogs';
import { saveAs } from '../../kit/save-as';
import { Tabs } from '../../kit/Tabs';
import { BODY_VIEWS, likelyView, showBody } from './body-views';
import { ResendDialog } from './ResendDialog';
import { useMonitor } from './store';

const PAGE = 32_768;

const KINDS = { text: 'TextMessage', bytes: 'BytesMessage', map: 'MapMessage' };

function summaryOf({ kind, bodyType, body, lacks }: SeenMessage): string {
  if (lacks !== undefined) return kind ?? '';
  return `${kind ?? KINDS[bodyType]}, length ${body.length.toLocaleString('en')}`;
}

function Comparison({ first, second }: { first: SeenMessage; second: SeenMessage }): ReactNode {
  const textOf = (message: SeenMessage): string =>
    `${headersOf(message)
      .map(([name, value]) => `${name}: ${value}\n`)
      .join('')}\n${showBody(message, likelyView(message), PAGE).text}\n`;
  return (
    <pre className="body diff whole" role="region" aria-label="Comparison">
      {diffLines(textOf(first), textOf(second), { timeout: 300 })?.map(({ value, added, removed }, at) =>
        added ? <ins key={at}>{value}</ins> : removed ? <del key={at}>{value}</del> : value,
      ) ?? 'They differ too much to compare.'}
    </pre>
  );
}

/** `queue` is where the message still lies, for one that was browsed. */
export const SeenDetail = memo(function SeenDetail({
  message,
  queue,
}: {
  message: SeenMessage;
  queue?: string;
}): ReactNode {
  const [view, setView] = useState(() => likelyView(message));
  const [length, setLength] = useState(PAGE);
  const [isRaw, setRaw] = useState(false);
  const compared = useMonitor((state) => state.compared);
  const { text, hasMore } = useMemo(() => showBody(message, view, length), [message, view, length]);
  const views = Object.fromEntries(
    Object.entries(BODY_VIEWS).filter(([name]) => name !== 'map' || message.bodyType === 'map'),
  );
  const types = new Map(message.types);
  const comparing = compared && compared !== message;
  return (
    <>
      <h3>
        <span className="ellipsis grow">{message.destination}</span>
        <button className="link" onClick={() => useMonitor.setState({ compared: compared ? undefined : message })}>
          <GitCompare /> {comparing ? 'Stop comparing' : compared ? 'Now select another' : 'Compare'}
        </button>
        <button className="link" onClick={() => showDialog(ResendDialog, { message, queue })}>
          <Pencil /> Edit and resend
        </button>
      </h3>
      {comparing ? (
        <Comparison first={compared} second={message} />
      ) : (
        <>
          <div className="line">
            <Tabs label="Show the body as" choices={views} value={view} onChange={(chosen) => setView(chosen)} />
            <small className="grow">{summaryOf(message)}</small>
          </div>
          {message.lacks && <p className="hint">{message.lacks}</p>}
          <pre className="body tall" role="region" aria-label="Body" tabIndex={0} data-view={view}>
            {text || <i>{message.lacks ? 'not shown' : 'empty'}</i>}
          </pre>
          {hasMore && (
            <div className="line">
              <button className="link" onClick={() => setLength(length + PAGE)}>
                Show more
              </button>
              <button className="link" onClick={() => saveAs('body', message.body as BlobPart)}>
                <Download /> Download all
              </button>
            </div>
          )}
          <Tabs
            label="Show the headers"
            choices={{ jms: 'Headers', raw: 'Raw frame' }}
            value={isRaw ? 'raw' : 'jms'}
            onChange={(chosen) => setRaw(chosen === 'raw')}
          />
          <table className="facts code" aria-label="Headers">
            <tbody>
              {(isRaw ? Object.entries(message.frame) : headersOf(message)).map(([name, value], at) => (
                <tr key={at}>
                  <th>{name}</th>
                  <td>
                    {value} {types.has(name) && <small>{types.get(name)}</small>}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </>
      )}
    </>
  );
});
