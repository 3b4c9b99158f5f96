import { matchesWords } from '../expressions/wildcards';

export interface Binding {
  /** Of its AMQP exchange. */
  readonly type: string;
  readonly key: string;
}

export const bindingMatches = ({ type, key }: Binding, routingKey: string): boolean =>
  type === 'fanout' ||
  (type === 'topic' ? matchesWords(key, routingKey, '#') : type === 'direct' && key === routingKey);
