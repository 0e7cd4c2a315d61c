# What "serai worker" adds. A task is acknowledged only after its result is in the journal.

- route:
    id: worker
    from:
      uri: jms:queue:serai.files
      parameters:
        acknowledgementModeName: CLIENT_ACKNOWLEDGE
        concurrentConsumers: "{{serai.workers}}"
      steps:
        - bean: {ref: worker, method: work}
