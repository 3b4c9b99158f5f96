import type { IconName } from '../kit/StepIcon';

// Routes for an empty file. An XML file gets them converted.

interface StartingPoint {
  readonly title: string;
  readonly description: string;
  readonly icon: IconName;
  readonly text: string;
}

const REST_TO_JMS = `# A POST becomes a JMS request, and the reply becomes the response.
- rest:
    path: /api
    post:
      - path: /bookings
        to:
          uri: direct:book

- route:
    id: book
    from:
      uri: direct:book
      steps:
        - convertBodyTo:
            type: String
        # HTTP's headers have no business on the queue.
        - removeHeaders:
            pattern: "*"
        - to:
            uri: jms:queue:bookings
            pattern: InOut

- route:
    id: booking-service
    from:
      uri: jms:queue:bookings
      steps:
        - transform:
            expression:
              simple:
                expression: Booked \${body}
`;

const DEAD_LETTERS = `# A job that fails is tried three times, and then goes to a queue of dead letters. Send the body "fail" to see it.
- route:
    id: jobs
    errorHandler:
      deadLetterChannel:
        deadLetterUri: jms:queue:jobs.dead
        useOriginalMessage: true
        redeliveryPolicy:
          maximumRedeliveries: 2
          redeliveryDelay: 200
    from:
      uri: jms:queue:jobs
      steps:
        - validate:
            expression:
              simple:
                expression: \${body} != 'fail'
        - transform:
            expression:
              simple:
                expression: Did \${body}

- route:
    id: dead-jobs
    from:
      uri: jms:queue:jobs.dead
      steps:
        - log:
            message: "Dead letter: \${body}"
            loggingLevel: WARN
`;

const SPLIT_AND_GATHER = `# Asks a service about each part of a list, such as "tea,milk", and answers with all the replies.
- route:
    id: basket
    from:
      uri: direct:basket
      steps:
        - split:
            aggregationStrategy: "#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy"
            expression:
              tokenize:
                token: ","
            steps:
              - to:
                  uri: jms:queue:stock
                  pattern: InOut
        - marshal:
            json: {}
        - convertBodyTo:
            type: String

- route:
    id: stock-service
    from:
      uri: jms:queue:stock
      steps:
        - transform:
            expression:
              simple:
                expression: \${body} is in stock
`;

/** Each has names of its own, so that they can stand in one project. */
const requestReply = (name: string, options: string, comment: string): string => `# ${comment}
- route:
    id: ask-${name}
    from:
      uri: direct:ask-${name}
      steps:
        - to:
            uri: jms:queue:${name}.requests${options}
            pattern: InOut

- route:
    id: answer-${name}
    from:
      uri: jms:queue:${name}.requests
      steps:
        - transform:
            expression:
              simple:
                expression: Reply to \${body}
`;

export const STARTING_POINTS: readonly StartingPoint[] = [
  { title: 'REST to JMS', description: 'A queue answers a POST', icon: 'http', text: REST_TO_JMS },
  {
    title: 'Request/reply, temporary',
    description: 'Replies on a temporary queue',
    icon: 'request',
    text: requestReply('temporary', '', 'The reply comes on a temporary queue, which goes with the connection.'),
  },
  {
    title: 'Consumer with dead letters',
    description: 'Retries, then sets it aside',
    icon: 'onException',
    text: DEAD_LETTERS,
  },
  {
    title: 'Request/reply, shared',
    description: 'Replies on a queue for many',
    icon: 'request',
    text: requestReply(
      'shared',
      '?replyTo=shared.replies&receiveTimeout=250',
      'The reply comes on a queue that others may use too. A selector picks it out.',
    ),
  },
  { title: 'Split and gather', description: 'Asks for each part of a list', icon: 'split', text: SPLIT_AND_GATHER },
  {
    title: 'Request/reply, exclusive',
    description: 'Replies on a queue of its own',
    icon: 'request',
    text: requestReply(
      'exclusive',
      '?replyTo=exclusive.replies&replyToType=Exclusive',
      'The reply comes on a queue that only this endpoint, in one JVM, may use.',
    ),
  },
];
