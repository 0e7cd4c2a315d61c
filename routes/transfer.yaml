# The life of a transfer. The message body is a TransferJob. docs/operator/routes.md tells how to change it.
#
#   stage:NAME   runs direct:NAME, once per transfer; after a wait or a crash it is passed over
#   ask:KEY      waits for a person if that key of the processing configuration is "ask"
#   files:PASS   sends every file through direct:PASS-file (files.yaml), in parallel

- route:
    id: transfer
    from:
      uri: direct:transfer
      steps:
        - doTry:
            steps:
              - to: stage:intake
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
    id: intake
    from:
      uri: direct:intake
      steps:
        - bean: {ref: intake, method: survey}

- route:
    id: copy
    from:
      uri: direct:copy
      steps:
        - to: files:copy

- route:
    id: accept
    from:
      uri: direct:accept
      steps:
        - bean: {ref: intake, method: accept}
        - bean: {ref: checkpoints, method: approveTransfer}
        - to: ask:directory-uuids
        - bean: {ref: intake, method: reportStructure}
        - bean: {ref: appraiser, method: discardEarly}

- route:
    id: quarantine
    from:
      uri: direct:quarantine
      steps:
        - bean: {ref: checkpoints, method: quarantine}

- route:
    id: inspect
    from:
      uri: direct:inspect
      steps:
        - to: ask:identify
        - to: ask:identify-documentation
        - to: ask:extract-packages
        - filter:
            method: {ref: checkpoints, method: extractsPackages}
            steps:
              - to: ask:delete-packages
        - to: ask:policy-check-originals
        # Files that come out of a package go round again.
        - loop:
            doWhile: true
            method: {ref: filePasses, method: anyUninspected}
            steps:
              - bean: {ref: virusScan, method: scan}
              - bean: {ref: suppliedChecksums, method: verifyExtracted}
              - bean: {ref: items, method: join}
              - to: files:inspect
        - bean: {ref: extractor, method: deleteSets}
        - bean: {ref: repositoryExports, method: read}

- route:
    id: examine
    from:
      uri: direct:examine
      steps:
        - filter:
            method: {ref: checkpoints, method: examinesContents}
            steps:
              - to: files:examine

- route:
    id: create-sip
    from:
      uri: direct:create-sip
      steps:
        - bean: {ref: appraiser, method: appraise}
        - bean: {ref: specification, method: check}
        - bean: {ref: checkpoints, method: createSip}

- route:
    id: normalize
    from:
      uri: direct:normalize
      steps:
        - to: ask:identify-ingest
        - bean: {ref: checkpoints, method: chooseNormalization}
        - to: ask:thumbnails
        - to: ask:policy-check-preservation
        - to: ask:policy-check-access
        - to: files:normalize

- route:
    id: approve-normalization
    from:
      uri: direct:approve-normalization
      steps:
        - bean: {ref: checkpoints, method: approveNormalization}

- route:
    id: add-metadata
    from:
      uri: direct:add-metadata
      steps:
        - bean: {ref: metadataPause, method: collect}
        - to: direct:inspect

- route:
    id: transcribe
    from:
      uri: direct:transcribe
      steps:
        - filter:
            method: {ref: checkpoints, method: transcribes}
            steps:
              - to: files:transcribe

- route:
    id: bind
    from:
      uri: direct:bind
      steps:
        - filter:
            method: {ref: checkpoints, method: bindsPids}
            steps:
              - bean: {ref: handles, method: bindPackage}
              - to: files:bind

- route:
    id: package
    from:
      uri: direct:package
      steps:
        - to: ask:empty-directories
        - bean: {ref: checkpoints, method: approveStorage}
        - bean: {ref: packager, method: arrange}
        - bean: {ref: packager, method: writeMets}
        - bean: {ref: packager, method: writeReadme}
        - bean: {ref: packager, method: writeBag}
        - bean: {ref: packager, method: completeDip}

- route:
    id: store
    from:
      uri: direct:store
      steps:
        - bean: {ref: store, method: storeAip}

- route:
    id: publish
    from:
      uri: direct:publish
      steps:
        - bean: {ref: store, method: storeDip}
        - bean: {ref: digitalObjects, method: write}
        - bean: {ref: courier, method: schedule}

- route:
    id: release-source
    from:
      uri: direct:release-source
      steps:
        - bean: {ref: source, method: release}

- route:
    id: site-steps
    from:
      uri: direct:site-steps
      steps:
        # Calls direct:after-store. The journal keeps the call until it has succeeded.
        - bean: {ref: hooks, method: afterStore}

# For a site to replace. The AIP is stored and verified by now.
- route:
    id: after-store
    from:
      uri: direct:after-store
      steps:
        - to: log:stored?showBodyType=false&showExchangePattern=false

# The next version of a stored AIP. It ends in the stages of a transfer.
- route:
    id: reingest
    from:
      uri: direct:reingest
      steps:
        - doTry:
            steps:
              - to: stage:reopen
              - to: stage:inspect
              - filter:
                  method: {ref: copyRenewal, method: isWanted}
                  steps:
                    - to: stage:review
                    - to: stage:normalize
                    - to: stage:approve-normalization
                    - to: stage:supersede
              - to: stage:describe-version
              - to: stage:package
              - to: stage:store
              - to: stage:publish
              - to: stage:site-steps
              - bean: {ref: outcome, method: stored}
            doCatch:
              - exception: [java.lang.Throwable]
                steps:
                  - bean: {ref: outcome, method: stopped}

- route:
    id: reopen
    from:
      uri: direct:reopen
      steps:
        - bean: {ref: nextVersion, method: open}
        - bean: {ref: newMetadata, method: replace}
        - bean: {ref: copyRenewal, method: begin}

- route:
    id: review
    from:
      uri: direct:review
      steps:
        - bean: {ref: checkpoints, method: chooseNormalization}
        - to: ask:thumbnails
        - to: files:review
        - bean: {ref: copyRenewal, method: select}

- route:
    id: review-file
    from:
      uri: direct:review-file
      steps:
        - to: direct:identify
        - bean: {ref: copyRenewal, method: review}

- route:
    id: supersede
    from:
      uri: direct:supersede
      steps:
        - bean: {ref: copyRenewal, method: settle}

- route:
    id: describe-version
    from:
      uri: direct:describe-version
      steps:
        - bean: {ref: nextVersion, method: describe}
