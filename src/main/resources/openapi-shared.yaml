# What the API's operations share. OpenApiDocument adds the paths, from each @Operation in web.api.
openapi: 3.1.0
info:
  title: Serai
  version: "1"
  description: >-
    Send "Authorization: ApiKey USER:KEY". Operations marked x-role need an administrator,
    and a reader may call only those marked x-readers.
    Those tagged Archivematica give that system's replies, errors included.
security: [{key: []}]
components:
  securitySchemes:
    key: {type: apiKey, in: header, name: Authorization}
  parameters:
    offset: {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
    from: {name: from, in: query, description: "The first day, month or year", schema: {type: string}}
    to: {name: to, in: query, description: "The last day, month or year", schema: {type: string}}
    format: {name: format, in: query, description: "A PUID, or unknown", schema: {type: string}}
    year: {name: year, in: query, description: "That of the file's last change, or unknown", schema: {type: string}}
    transfer: {name: transfer, in: query, description: A UUID or its start, schema: {type: string}}
    access: {name: access, in: query, schema: {type: string, enum: [open, closed]}}
    accession: {name: accession, in: query, schema: {type: string}}
    location: {name: location, in: query, schema: {type: string}}
    unread: {name: unread, in: query, description: Only files whose text could not be read, schema: {type: boolean}}
    open: {name: open, in: query, description: Search as a reader does, schema: {type: boolean}}
    set: {name: set, in: query, description: KEY=VALUE, schema: {type: array, items: {type: string}}}
  responses:
    problem:
      description: A refusal or a failure
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Object: {type: object}
    Names: {type: array, items: {type: string}}
    Texts: {type: object, additionalProperties: {type: string}}
    Problem:
      type: object
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
    Page:
      type: object
      properties:
        items: {type: array}
        offset: {type: integer}
        limit: {type: integer}
        next: {type: [integer, "null"]}
    Act:
      type: object
      properties:
        time: {type: string, format: date-time}
        by: {type: string}
        action: {type: string}
        aip: {type: [string, "null"]}
        transfer: {type: string}
        uuid: {type: [string, "null"]}
        file: {type: string}
        detail: {type: string}
    FoundFile:
      type: object
      properties:
        aip: {type: string}
        transfer: {type: string}
        uuid: {type: string}
        file: {type: string}
        format: {type: string}
        formatName: {type: string}
        size: {type: integer}
        sha256: {type: string}
        open: {type: boolean}
        snippet: {type: string}
        copy: {type: string}
        thumbnail: {type: string}
        gap: {type: string}
    SearchResults:
      type: object
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/FoundFile"}}
        total: {type: integer}
        offset: {type: integer}
        limit: {type: integer}
        next: {type: [integer, "null"]}
        filters: {type: object}
        pending: {type: integer}
        unread: {type: integer}
    Health:
      type: object
      properties:
        status: {type: string}
    SourceEntry:
      type: object
      properties:
        name: {type: string}
        path: {type: string}
        folder: {type: boolean}
    StartRequest:
      type: object
      properties:
        source: {type: string}
        path: {type: string}
        name: {type: string}
        configuration: {type: string}
        accession: {type: string}
        set: {$ref: "#/components/schemas/Texts"}
    Decision:
      type: object
      properties:
        choice: {type: string}
        key: {type: string}
    Transfer:
      type: object
      properties:
        uuid: {type: string}
        name: {type: string}
        status: {type: string}
        files: {type: integer}
        published:
          type: [integer, "null"]
          description: The open originals, less those whose record a delivery has found held back in ArchivesSpace. Null while that is not known.
        restricted: {type: [integer, "null"]}
        reasons:
          type: array
          items:
            type: object
            properties:
              files: {type: integer}
              published: {type: boolean}
              restricted: {type: boolean}
              reason: {type: string}
        open:
          type: [integer, "null"]
          description: Originals that are open by their rights, or while it waits would be. Null while that is not known.
        publishedOnServer:
          type: [integer, "null"]
          description: Originals whose record Serai last saw published in ArchivesSpace. Null unless the transfer is stored and the journal knows what was sent.
        aip: {type: [string, "null"]}
        dip: {type: [string, "null"]}
        archivesspace: {type: [string, "null"]}
        report: {type: [string, "null"]}
        specificationSheet: {type: string, description: Only if a specification was checked}
        stage: {type: string}
        question: {oneOf: [{$ref: "#/components/schemas/Question"}, {type: "null"}]}
        delivery: {type: [string, "null"]}
        created: {type: string}
        version: {type: [integer, "null"], description: Of its AIP}
        replicas: {type: array, items: {$ref: "#/components/schemas/Replica"}}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}}
    Question:
      type: object
      properties:
        key: {type: string}
        text: {type: string}
        choices: {type: array, items: {type: string}}
        until: {type: [string, "null"]}
        hold: {type: boolean}
        mendFirst: {type: boolean}
    Finding:
      type: object
      properties:
        severity: {type: string}
        code: {type: string}
        file: {type: [string, "null"]}
        message: {type: string}
        detail: {type: string, description: "What a tool said, where there is more to know"}
    Activity:
      type: object
      properties:
        stage: {type: string}
        done: {type: integer}
        total: {type: integer}
    Format:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        version: {type: string}
        basis: {type: string}
    File:
      type: object
      properties:
        uuid: {type: string}
        name: {type: string}
        path: {type: string}
        use: {type: string}
        size: {type: integer}
        sha256: {type: string}
        format: {oneOf: [{$ref: "#/components/schemas/Format"}, {type: "null"}]}
        removed: {type: boolean}
        publication: {type: [object, "null"]}
        copies: {type: array, items: {$ref: "#/components/schemas/File"}}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}}
    FileDetail:
      type: object
      properties:
        file: {$ref: "#/components/schemas/File"}
        parent: {type: [string, "null"]}
        events: {type: array, items: {$ref: "#/components/schemas/Event"}}
        rights: {type: array, items: {$ref: "#/components/schemas/Object"}}
        publication: {oneOf: [{$ref: "#/components/schemas/Publication"}, {type: "null"}]}
        description: {type: array, items: {$ref: "#/components/schemas/Object"}}
        runs: {type: array, items: {$ref: "#/components/schemas/ToolRun"}}
        access: {oneOf: [{$ref: "#/components/schemas/Access"}, {type: "null"}]}
    Event:
      type: object
      properties:
        uuid: {type: string}
        type: {type: string}
        time: {type: string}
        detail: {type: string}
        outcome: {type: string}
        note: {type: string}
        agents: {type: array, items: {$ref: "#/components/schemas/Object"}}
    Publication:
      type: object
      properties:
        publish: {type: boolean}
        restricted: {type: boolean}
        reason: {type: string}
        decidedBy: {type: string, enum: [rules, unapproved-setting, route, archivesspace]}
    ToolRun:
      type: object
      properties:
        command: {type: string}
        script: {type: string}
        exitCode: {type: integer}
        stdout: {type: string}
        stderr: {type: string}
        millis: {type: integer}
    Audit:
      type: object
      properties:
        aip: {type: string}
        time: {type: string}
        files: {type: integer}
        faults: {type: array, items: {type: string}}
        copies: {type: array, items: {type: object, properties: {location: {type: string}, address: {type: string}, version: {type: integer}, faults: {$ref: "#/components/schemas/Names"}}}}
    Holding:
      type: object
      properties:
        uuid: {type: string}
        name: {type: string}
        stored: {type: string}
        files: {type: integer}
        dip: {type: boolean}
        archivesspace: {type: boolean}
        lastAudit: {oneOf: [{$ref: "#/components/schemas/Audit"}, {type: "null"}]}
        version: {type: integer}
        replicas: {type: array, items: {$ref: "#/components/schemas/Replica"}}
    Replica:
      type: object
      properties:
        location: {type: string}
        status: {type: string, enum: [stored, missing]}
        version: {type: integer}
        problem: {type: string}
    Version:
      type: object
      properties:
        number: {type: integer}
        stored: {type: string}
        revision: {type: integer}
        by: {type: string}
        summary: {type: string}
        seal: {$ref: "#/components/schemas/Texts"}
    Aip:
      type: object
      properties:
        uuid: {type: string}
        name: {type: string}
        status: {type: string}
        address: {type: [string, "null"]}
        versions: {type: array, items: {$ref: "#/components/schemas/Version"}}
        replicas: {type: array, items: {$ref: "#/components/schemas/Replica"}}
        audits: {type: array, items: {$ref: "#/components/schemas/Audit"}}
        events: {type: array, items: {$ref: "#/components/schemas/Event"}}
        reingest: {type: [object, "null"], description: The request that is under way}
        deletion: {oneOf: [{$ref: "#/components/schemas/Deletion"}, {type: "null"}]}
    Deletion:
      type: object
      properties:
        state: {type: string, enum: [requested, unfinished, done]}
        tombstone:
          type: object
          properties:
            files: {type: array, description: Only in a request for some files, items: {$ref: "#/components/schemas/Texts"}}
          additionalProperties: {type: string}
    DeletionRequest:
      type: object
      properties:
        reason: {type: string}
        files: {type: array, description: "Only these files, by path or UUID", minItems: 1, items: {type: string}}
    Repairs:
      type: object
      properties:
        repairs: {type: array, items: {type: object, properties: {address: {type: string}, mended: {type: boolean}, note: {type: string}}}}
        audit: {$ref: "#/components/schemas/Audit"}
    ReingestRequest:
      type: object
      properties:
        reason: {type: string}
        rights: {type: array, description: Rows of rights.csv by column, items: {$ref: "#/components/schemas/Texts"}}
        descriptions: {type: array, description: Items as in metadata.json, items: {$ref: "#/components/schemas/Object"}}
        replace: {type: string, enum: [all, named, nothing], default: named, description: Whose present rights or descriptions are superseded}
        copies: {type: string, enum: [none, outdated, all], default: none, description: Which are made again}
        set: {$ref: "#/components/schemas/Texts"}
        confirmation: {type: string, description: From a preview. The reingest is refused unless the same files would open and close.}
    ReingestPreview:
      type: object
      properties:
        uuid: {type: string}
        name: {type: string}
        accepted: {type: boolean}
        changes: {type: array, items: {type: string}}
        published: {type: integer}
        restricted: {type: integer}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}}
        opens: {type: integer}
        closes: {type: integer}
        confirmation: {type: string}
        files:
          type: array
          items:
            type: object
            properties:
              uuid: {type: string}
              file: {type: string}
              change: {type: string, enum: [will-open, will-close]}
              reason: {type: string}
    Access:
      type: object
      properties:
        file: {type: string}
        uuid: {type: string}
        open: {type: boolean}
        reason: {type: string}
        publish: {type: boolean}
        restricted: {type: boolean}
        holds: {type: array, items: {type: string}}
        hits: {type: array, description: What may be personal data; masked, items: {type: string}}
        next: {oneOf: [{$ref: "#/components/schemas/Object"}, {type: "null"}]}
    Clearance:
      type: object
      properties:
        files: {type: array, description: UUIDs or paths, items: {type: string}}
        reason: {type: string}
    Impact:
      type: object
      properties:
        aips: {type: array, items: {$ref: "#/components/schemas/Object"}}
        files: {type: integer}
        bytes: {type: integer}
        lines: {type: array, description: "By format, rule and reason", items: {$ref: "#/components/schemas/Object"}}
        examples: {type: array, items: {$ref: "#/components/schemas/Object"}}
        complete: {type: boolean}
    ReportRow:
      type: object
      properties:
        aip: {type: [string, "null"]}
        aipName: {type: string}
        file: {type: [string, "null"]}
        name: {type: string}
        format: {type: string}
        files: {type: integer}
        bytes: {type: integer}
        remark: {type: string}
    FormatShare:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        files: {type: integer}
        bytes: {type: integer}
        preservationPath: {type: boolean}
    PolicyItem:
      type: object
      properties:
        section: {type: string}
        id: {type: string}
        source: {type: string}
        version: {type: string}
        enabled: {type: boolean}
        fields: {$ref: "#/components/schemas/Texts"}
        yaml: {type: string}
        success: {type: string}
        obstacle: {type: string}
        related: {type: array, items: {$ref: "#/components/schemas/Object"}}
    PolicyEdit:
      type: object
      properties:
        version: {type: string}
        fields: {$ref: "#/components/schemas/Object"}
    PolicyChange:
      type: object
      properties:
        revision: {type: integer}
        time: {type: string}
        author: {type: string}
        section: {type: string}
        id: {type: string}
        action: {type: string}
        difference: {type: array, items: {type: string}}
    Trial:
      type: object
      properties:
        ok: {type: boolean}
        format: {oneOf: [{$ref: "#/components/schemas/Format"}, {type: "null"}]}
        runs: {type: array, items: {$ref: "#/components/schemas/ToolRun"}}
        events: {type: array, items: {$ref: "#/components/schemas/Event"}}
        made: {type: array, items: {type: string}}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}}
    RightsChange:
      type: object
      properties:
        uuid: {type: string, description: Of the transfer}
        transfer: {type: string}
        file: {type: string}
        name: {type: string}
        change: {type: string, enum: [will-open, will-close, opened, closed]}
        day: {type: string, format: date}
        reason: {type: string}
    StillPublic:
      type: object
      properties:
        uuid: {type: string}
        transfer: {type: string}
        records: {type: integer}
        copies: {type: integer, description: Closed access copies in a DIP that cannot be reached}
        why: {type: string}
    Tested:
      type: object
      properties:
        message: {type: string}
        checks:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              result: {type: string, enum: [ok, note]}
              message: {type: string}
    Delivery:
      type: object
      properties:
        uuid: {type: string}
        name: {type: string}
        state: {type: string}
        attempts: {type: integer}
        due: {type: string}
        message: {type: string}
    Tool:
      type: object
      properties:
        name: {type: string}
        found: {type: boolean}
        version: {type: string}
        install: {type: string}
        uses: {type: string}
    User:
      type: object
      properties:
        name: {type: string}
        role: {type: string}
        key: {type: boolean}
