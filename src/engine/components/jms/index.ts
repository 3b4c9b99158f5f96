import type { Component } from '../component';
import { jmsConsumer, jmsPoller } from './consumer';
import { readEndpoint } from './endpoint';
import { jmsProducer } from './producer';

export const jms: Component = {
  usesBroker: true,
  producer: (context) => jmsProducer(readEndpoint(context), context),
  consumer: (context) => jmsConsumer(readEndpoint(context), context),
  poller: (context) => jmsPoller(readEndpoint(context), context),
};
