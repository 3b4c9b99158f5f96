import { isAmqpScheme } from '../catalog/jms-options';
import { BrokerError } from '../messaging/broker-settings';
import { Destination } from '../messaging/destination';
import { parseUri } from '../model/uri';

/** The destination that an endpoint's URI names, for a watcher. */
export function watchedDestination(uri: string): Destination {
  const { scheme, path, options } = parseUri(uri.trim());
  if (!path)
    throw new BrokerError(`"${uri}" names no destination. Write jms:queue:orders, or jms:queue:> for all queues.`);
  return isAmqpScheme(scheme)
    ? Destination.exchange(path.replace(/^.*\//, ''), options.get('routingKey') ?? '#')
    : Destination.parse(path);
}
