import { JavaObject } from '../values/value';

export type DestinationType = 'queue' | 'topic' | 'temp-queue' | 'temp-topic';

const javaTypes: Readonly<Record<DestinationType, string>> = {
  queue: 'ActiveMQQueue',
  topic: 'ActiveMQTopic',
  'temp-queue': 'ActiveMQTempQueue',
  'temp-topic': 'ActiveMQTempTopic',
};

export class Destination extends JavaObject {
  constructor(
    readonly type: DestinationType,
    readonly name: string,
    /** How the broker itself named it. Another client's temporary queue can be reached under no other name. */
    readonly address?: string,
  ) {
    super();
  }

  /** Reads `a`, `queue:a`, `topic://a` and the like. */
  static parse(text: string, defaultType: DestinationType = 'queue'): Destination {
    const [prefix = '', type] = /^((?:temp-)?(?:queue|topic)):\/*/.exec(text) ?? [];
    return new Destination((type as DestinationType | undefined) ?? defaultType, text.slice(prefix.length));
  }

  get javaType(): string {
    return `org.apache.activemq.command.${javaTypes[this.type]}`;
  }

  toString(): string {
    return `${this.type}://${this.name}`;
  }
}
