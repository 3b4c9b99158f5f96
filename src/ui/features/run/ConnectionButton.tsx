import type { ReactNode } from 'react';
import { parseBrokerUrls } from '../../../messaging/broker-settings';
import { openDialog } from '../../kit/dialogs';
import { SANDBOX, useRun } from '../../state/run/run';

const words = {
  connecting: 'Connecting…',
  connected: 'Connected',
  reconnecting: 'Reconnecting…',
  failed: 'Not connected',
};

export function ConnectionButton(): ReactNode {
  const { broker, connection } = useRun();
  const name =
    broker === SANDBOX
      ? 'Sandbox'
      : parseBrokerUrls(broker.url)
          .map(({ host }) => host)
          .join(', ');
  const detail = 'problem' in connection ? connection.problem : 'server' in connection ? connection.server : '';
  return (
    <button
      className={`button connection ${connection.status}`}
      aria-label={`Broker: ${name}, ${words[connection.status]}`}
      title={detail}
      onClick={() => openDialog('connection')}
    >
      <span className="dot" />
      <span className="ellipsis">{name}</span>
      <small>{broker.readOnly && connection.status === 'connected' ? 'Read-only' : words[connection.status]}</small>
    </button>
  );
}
