# Splits a batch into jobs. Each job goes to just one of the two workers.
- route:
    id: splitter
    from:
      uri: jms:queue:batches
      steps:
        - split:
            expression:
              simple:
                expression: ${body}
            steps:
              - to:
                  uri: jms:queue:jobs
                  pattern: InOnly

- route:
    id: worker-1
    from:
      uri: jms:queue:jobs
      steps:
        - log:
            message: Worker 1 does ${body}

- route:
    id: worker-2
    from:
      uri: jms:queue:jobs
      steps:
        - log:
            message: Worker 2 does ${body}
