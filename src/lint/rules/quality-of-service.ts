import type { Finding } from '../../engine/findings';
import { plainText } from '../../model/node';
import { isSend, patternOf, rule } from '../subject';

const OPTIONS = ['priority', 'timeToLive', 'deliveryPersistent', 'deliveryMode'];

export const qualityOfService = rule({ name: 'quality-of-service', needs: 'file' }, ({ sites }) => {
  const setters = sites.filter(
    ({ node }) =>
      node.kind === 'setHeader' && /^JMS(Priority|DeliveryMode|Expiration)$/.test(plainText(node.properties.name)),
  );
  return sites.filter(isSend).flatMap((site) => {
    const { node, route, endpoint, destination } = site;
    if (!destination || !endpoint) return [];
    const is = (name: string, value: string): boolean => endpoint.options.get(name) === value;
    const warn = (message: string, name: string, value?: string): Omit<Finding, 'rule'> => ({
      node: node.id,
      kind: 'warning',
      message,
      fix: { label: value ? `Set ${name}=${value}` : `Remove ${name}`, options: [[name, value]] },
    });
    const [given] = OPTIONS.filter((name) => endpoint.options.has(name));
    const setter = setters.find((other) => other.route === route && other.node.range.start < node.range.start);
    if (given && is('preserveMessageQos', 'true'))
      return warn(
        `${given} has no effect, because preserveMessageQos takes it from the message's headers. Remove one of the two.`,
        given,
      );
    if (given && is('explicitQosEnabled', 'false'))
      return warn(
        `${given} has no effect while explicitQosEnabled is false. Switch that on.`,
        'explicitQosEnabled',
        'true',
      );
    if (endpoint.options.has('timeToLive') && is('disableTimeToLive', 'true'))
      return warn(
        'timeToLive has no effect while disableTimeToLive is true. Remove one of the two.',
        'disableTimeToLive',
      );
    if (is('preserveMessageQos', 'true')) return [];
    if (setter)
      return warn(
        `The header ${plainText(setter.node.properties.name)} is ignored when sending. Set preserveMessageQos for it to count.`,
        'preserveMessageQos',
        'true',
      );
    const dropsReplyTo =
      endpoint.options.has('replyTo') && patternOf(site) === 'InOnly' && !given && !is('explicitQosEnabled', 'true');
    return dropsReplyTo
      ? warn(
          'A one-way message leaves without its replyTo. Set preserveMessageQos to keep it.',
          'preserveMessageQos',
          'true',
        )
      : [];
  });
});
