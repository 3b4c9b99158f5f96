import type { BrokerConnection } from '../broker-connection';
import { BrokerError } from '../broker-settings';
import type { Delivery } from '../delivery';
import { OWN_ID } from '../dialects/rabbitmq';
import type { ReceivedMessage } from '../jms-message';
import { artemisManagement } from './management/artemis';
import { rabbitManagement } from './management/rabbitmq';

// A copy over STOMP would lose a message's types, and may lose its body. So the broker makes the dead letter.

async function onArtemis(
  connection: BrokerConnection,
  message: ReceivedMessage,
  delivery: Delivery,
  queue: string,
): Promise<void> {
  const management = artemisManagement(connection);
  if (!(await management.keepsDeadLetters(queue)))
    throw new BrokerError(`The broker has no queue for the dead letters of ${queue}. Give it a dead-letter-address.`);
  // It takes a NACK for an ACK, and its management leaves alone what a consumer holds.
  await delivery.source.setAside(() => management.giveUp(queue, message));
}

async function onRabbit(
  connection: BrokerConnection,
  message: ReceivedMessage,
  delivery: Delivery,
  queue: string,
  cause: string,
): Promise<void> {
  if (await rabbitManagement(connection).keepsDeadLetters(queue)) return delivery.reject();
  if (!message.messageId.startsWith(OWN_ID))
    throw new BrokerError(
      `Only the broker can make a dead letter of it whole. Give ${queue} a dead letter exchange, and name the broker's management address.`,
    );
  // Signalbox made this one, so a copy is all of it.
  const properties = new Map(message.properties).set('dlqDeliveryFailureCause', cause.slice(0, 1000));
  const frame = connection.frameFor(
    connection.dialect.redelivery.deadLetters,
    { ...message, properties, expiration: 0 },
    () => undefined,
  );
  const origin = message.frame.headers.destination ?? '';
  await delivery.commit([{ ...frame, headers: { ...frame.headers, 'original-destination': origin } }]);
}

/** Gives a message up as a JMS client does. Where that would harm it, this throws, and it stays on the broker. */
export function giveUp(
  connection: BrokerConnection,
  message: ReceivedMessage,
  delivery: Delivery,
  cause: string,
  queue: string,
): Promise<void> {
  if (connection.dialect.name === 'artemis') return onArtemis(connection, message, delivery, queue);
  if (connection.dialect.name === 'rabbitmq') return onRabbit(connection, message, delivery, queue, cause);
  return delivery.refuse();
}
