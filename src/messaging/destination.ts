import { JavaObject } from '../values/value';

export type DestinationType = 'queue' | 'topic' | 'temp-queue' | 'temp-topic' | 'exchange';

const javaTypes: Readonly<Record<DestinationType, string>> = {
  queue: 'ActiveMQQueue',
  topic: 'ActiveMQTopic',
  'temp-queue': 'ActiveMQTempQueue',
  'temp-topic': 'ActiveMQTempTopic',
  exchange: 'ActiveMQTopic',
};

export class Destination extends JavaObject {
  constructor(
    readonly type: DestinationType,
    /** An AMQP exchange's is `exchange/key`. */
    readonly name: string,
    /** How the broker itself named it. Another client's temporary queue can be reached under no other name. */
    readonly address?: string,
  ) {
    super();
  }

  /** Reads `a`, `queue:a`, `topic://a`, `temp:queue:a` and the like. */
  static parse(text: string, defaultType: DestinationType = 'queue'): Destination {
    const [prefix = '', type] = /^((?:temp[-:])?(?:queue|topic)|exchange(?=:\/\/)):\/*/.exec(text) ?? [];
    return new Destination(
      (type?.replace(':', '-') as DestinationType | undefined) ?? defaultType,
      text.slice(prefix.length),
    );
  }

  static exchange(name: string, key: string): Destination {
    const escape = (part: string): string => part.replaceAll('%', '%25').replaceAll('/', '%2F');
    return new Destination('exchange', `${escape(name)}/${escape(key)}`);
  }

  get exchangeAndKey(): [exchange: string, key: string] {
    const [exchange = '', key = ''] = this.name
      .split(/\/(.*)/s)
      .map((part) => part.replace(/%2F/gi, '/').replaceAll('%25', '%'));
    return [exchange, key];
  }

  get isTemporary(): boolean {
    return this.type.startsWith('temp-');
  }

  get javaType(): string {
    return `org.apache.activemq.command.${javaTypes[this.type]}`;
  }

  toString(): string {
    return `${this.type}://${this.name}`;
  }
}
