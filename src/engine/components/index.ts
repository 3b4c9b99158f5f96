import { amqp } from './amqp';
import type { Component } from './component';
import { direct } from './direct';
import { file } from './file/index';
import { http } from './http/producer';
import { platformHttp, rest } from './http/consumer';
import { jbi } from './jbi';
import { jms } from './jms';
import { log } from './log';
import { seda } from './seda';
import { stream } from './stream';
import { timer } from './timer';
import { jsonValidator } from './json-validator';
import { mustache } from './mustache';
import { cron, quartz, scheduler } from './schedules';
import { validator } from './validator';

/** In Camel it only counts what it gets, and here the trace does that. */
const mock: Component = { producer: ({ options }) => (options.ignore(...options.names), () => undefined) };

export const components: Readonly<Record<string, Component>> = {
  direct,
  'direct-vm': direct,
  seda,
  vm: seda,
  stub: seda,
  timer,
  cron,
  quartz,
  quartz2: quartz,
  scheduler,
  validator,
  'json-validator': jsonValidator,
  mustache,
  log,
  stream,
  mock,
  file,
  http,
  https: http,
  http4: http,
  'platform-http': platformHttp,
  rest,
  jbi,
  jms,
  'spring-rabbitmq': amqp,
  rabbitmq: amqp,
};
