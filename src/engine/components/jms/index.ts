import type { Component } from '../component';
import { jmsConsumer } from './consumer';
import { readEndpoint } from './endpoint';
import { jmsProducer } from './producer';

export const jms: Component = {
  usesBroker: true,
  producer: (context) => jmsProducer(readEndpoint(context), context.runtime),
  consumer: (context) => jmsConsumer(readEndpoint(context), context.runtime),
};
