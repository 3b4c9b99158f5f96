- onException:
    exception: [java.lang.IllegalArgumentException]
    handled: { constant: 'true' }
    steps:
      - setBody: { constant: handled }
- route:
    id: guarded
    from:
      uri: direct:guarded
      steps:
        - throwException: { exceptionType: java.lang.IllegalArgumentException, message: No such article }
