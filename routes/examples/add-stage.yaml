# Example: add a stage. This one rejects a transfer that has no accession number.

# The shipped route, with one more line. After an upgrade, "serai routes check" says what it lacks.
- route:
    id: transfer
    from:
      uri: direct:transfer
      steps:
        - doTry:
            steps:
              - to: stage:intake
              - to: stage:require-accession
              - to: stage:copy
              - to: stage:accept
              - to: stage:quarantine
              - to: stage:inspect
              - to: stage:examine
              - to: stage:create-sip
              - to: stage:normalize
              - to: stage:approve-normalization
              - to: stage:add-metadata
              - to: stage:transcribe
              - to: stage:bind
              - to: stage:package
              - to: stage:store
              - to: stage:publish
              - to: stage:release-source
              - to: stage:site-steps
              - bean: {ref: outcome, method: stored}
            doCatch:
              # Waiting, rejected or error, by the kind of failure.
              - exception: [java.lang.Throwable]
                steps:
                  - bean: {ref: outcome, method: stopped}

- route:
    id: require-accession
    from:
      uri: direct:require-accession
      steps:
        - filter:
            simple: "${body.transfer.accession} == ''"
            steps:
              - script:
                  simple: "${body.reject('no-accession', 'It has no accession number.')}"
