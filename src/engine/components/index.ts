import type { Component } from './component';
import { direct } from './direct';
import { jms } from './jms/index';
import { log } from './log';
import { timer } from './timer';

export const components: Readonly<Record<string, Component>> = { jms, activemq: jms, direct, timer, log };
