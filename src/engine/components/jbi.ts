import { CamelError } from '../../values/camel-error';
import { withPattern } from '../running/processor';
import { invalid } from '../findings';
import type { Component, EndpointContext } from './component';
import { callRoute } from './direct';

const DEFAULT_SERVICE = '{http://activemq.apache.org/camel/schema/jbi}endpoint';

/** The service as a QName, and its endpoint. A namespace that is a URL ends at a slash, and a URN at a colon. */
export function jbiAddress(path: string): { service: string; endpoint?: string } | undefined {
  const [, form, rest = ''] = /^(service|endpoint|name):(.+)/.exec(path) ?? [];
  if (form === 'name') return { service: DEFAULT_SERVICE, endpoint: rest };
  const separator = rest.includes('://') ? '/' : ':';
  const parts = rest.split(separator);
  const endpoint = form === 'endpoint' ? parts.pop() : undefined;
  const [name, namespace] = [parts.pop(), parts.join(separator)];
  return name && endpoint !== '' && /^\w+:(\/\/)?[^/]/.test(namespace)
    ? { service: `{${namespace}}${name}`, endpoint }
    : undefined;
}

function read({ path, options }: EndpointContext): {
  service: string;
  key: string;
  isService: boolean;
  operation?: string;
  mep?: string;
} {
  const address = jbiAddress(path);
  if (!address)
    throw invalid(
      'Write jbi:service:NAMESPACE/service, jbi:endpoint:NAMESPACE/service/endpoint or jbi:name:endpoint. After a urn: namespace, the separator is a colon.',
    );
  options.ignore('serialization', 'convertException');
  const service = `jbi:${address.service} `;
  const mep = options.choice('mep', [
    'in',
    'in-only',
    'robust-in',
    'robust-in-only',
    'in-out',
    'in-optional-out',
    'in-opt-out',
  ]);
  return {
    service,
    key: service + (address.endpoint ?? 'camel'),
    isService: address.endpoint === undefined,
    operation: options.text('operation'),
    mep,
  };
}

/** A message router in this process: a service's message goes to any one of its endpoints. */
export const jbi: Component = {
  exclusive: () => true,

  producer(context) {
    const { runtime, address } = context;
    const { service, key, isService, operation, mep } = read(context);
    return withPattern(mep === undefined ? undefined : mep.endsWith('out') ? 'InOut' : 'InOnly', async (exchange) => {
      const route =
        runtime.callable.get(key) ??
        (isService ? [...runtime.callable].find(([name]) => name.startsWith(service))?.[1] : undefined);
      if (!route)
        throw new CamelError(
          'javax.jbi.messaging.MessagingException',
          `No route offers ${address} on the bus. Run its file too, or give it a stand-in.`,
        );
      const part = exchange.part();
      if (operation !== undefined) part.properties.set('jbi.operation', operation);
      await runtime.runPart(part, (inner) => callRoute(route, inner, address));
      // Only an in-out exchange brings a message back.
      if (exchange.pattern === 'InOut') exchange.message = part.message;
      if (part.failure) throw part.failure;
    });
  },

  consumer(context) {
    const { key } = read(context);
    return { start: (route) => void context.runtime.callable.set(key, route.call), stop: () => undefined };
  },
};
