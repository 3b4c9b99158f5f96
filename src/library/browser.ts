import { BrokerError, isWebSocketUrl, STOMP_SUBPROTOCOLS } from '../messaging/broker-settings';
import { contextStarter } from './context';

export const startContext = contextStarter((url) => {
  if (!isWebSocketUrl(url)) throw new BrokerError('A browser reaches a broker only at a ws:// or wss:// URL.');
  return new WebSocket(url, STOMP_SUBPROTOCOLS);
});
