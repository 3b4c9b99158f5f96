- onException:
    exception: [java.lang.IllegalArgumentException]
    handled: { constant: 'true' }
    steps:
      - setBody: { constant: handled }
- onException:
    exception: [java.lang.IllegalStateException]
    continued: { constant: 'true' }
- route:
    id: guarded
    from:
      uri: direct:guarded
      steps:
        - throwException: { exceptionType: java.lang.IllegalArgumentException, message: No such article }
- route:
    id: lenient
    from:
      uri: direct:lenient
      steps:
        - throwException: { exceptionType: java.lang.IllegalStateException, message: Never mind }
        - setBody: { constant: went on }
