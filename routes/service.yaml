# What "serai serve" adds. A failure here is logged, and the next tick tries again.

# Each message is the folder of one processing configuration.
- route:
    id: watch
    from:
      uri: folders:watch
      parameters: {noop: true, idempotent: false, initialDelay: 0, delay: 200}
      steps:
        - split:
            method: {ref: watcher, method: settled}
            steps:
              - bean: {ref: watcher, method: handIn}

- route:
    id: start-transfers
    from:
      uri: timer:start-transfers
      parameters: {delay: 0, period: 100}
      steps:
        - bean: {ref: scheduler, method: startTransfers}

- route:
    id: deliveries
    from:
      uri: timer:deliveries
      parameters: {period: 1000}
      steps:
        - bean: {ref: scheduler, method: deliver}

# A hook or notice that failed is tried again after a pause, which doubles up to an hour.
- route:
    id: hooks
    from:
      uri: timer:hooks
      parameters: {delay: 0, period: 500}
      steps:
        - bean: {ref: hooks, method: startDue}

# Each stored transfer has its turn once a day.
- route:
    id: rights-review
    from:
      uri: timer:rights-review
      parameters: {period: 60000}
      steps:
        - bean: {ref: dailyReview, method: run}

# A record that was suppressed in ArchivesSpace is public again as soon as someone unsuppresses it.
- route:
    id: suppressed-records
    from:
      uri: timer:suppressed-records
      parameters: {period: 600000}
      steps:
        - bean: {ref: suppressedRecords, method: check}

# A stored drop is retained for watch.keep-stored, and is compared again before it is deleted.
- route:
    id: stored-drops
    from:
      uri: timer:stored-drops
      parameters: {period: 1000}
      steps:
        - bean: {ref: restingDrops, method: review}

- route:
    id: client-reingests
    from:
      uri: timer:client-reingests
      parameters: {period: 500}
      steps:
        - bean: {ref: clientReingests, method: startDue}

- route:
    id: audits
    from:
      uri: timer:audits
      parameters: {period: 60000}
      steps:
        - bean: {ref: scheduler, method: audit}

# A replica that could not be made is tried again after a pause, which doubles up to an hour.
- route:
    id: replicas
    from:
      uri: timer:replicas
      parameters: {period: 2000}
      steps:
        - bean: {ref: upkeep, method: replicate}

- route:
    id: deletions
    from:
      uri: timer:deletions
      parameters: {period: 60000}
      steps:
        - bean: {ref: upkeep, method: finishDeletions}

# What a person decides, and what happens to an AIP, is written beside it in the store.
- route:
    id: histories
    from:
      uri: timer:histories
      parameters: {period: 1000}
      steps:
        - bean: {ref: histories, method: save}

- route:
    id: catch-up
    from:
      uri: timer:catch-up
      parameters: {delay: 0, period: 5000}
      steps:
        - bean: {ref: histories, method: catchUp}

# It waits while transfers run, for ten minutes at most, or until someone searches.
- route:
    id: search-index
    from:
      uri: timer:search-index
      parameters: {period: 200}
      steps:
        - bean: {ref: searchIndex, method: catchUp}
