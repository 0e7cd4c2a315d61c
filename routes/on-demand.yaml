# Hooks, notices and direct:submit. Each is loaded when it is first called.

# The hooks are for a site to replace. The message body is a HookMessage.
- route:
    id: on-waiting
    from:
      uri: direct:on-waiting
      steps:
        - log: {logName: site, message: "${body.subject}"}

- route:
    id: on-rejected
    from:
      uri: direct:on-rejected
      steps:
        - log: {logName: site, message: "${body.subject}"}

- route:
    id: on-error
    from:
      uri: direct:on-error
      steps:
        - log: {logName: site, message: "${body.subject}"}

- route:
    id: on-audit-fault
    from:
      uri: direct:on-audit-fault
      steps:
        - log: {logName: site, message: "${body.subject}"}

# The message lists the files whose access has changed since they were stored.
- route:
    id: on-opened
    from:
      uri: direct:on-opened
      steps:
        - log: {logName: site, message: "${body.subject}"}

- route:
    id: on-closed
    from:
      uri: direct:on-closed
      steps:
        - log: {logName: site, message: "${body.subject}"}

# The notices are called when "notices" in the settings asks for them, beside the hooks.
- route:
    id: notify-mail
    from:
      uri: direct:notify-mail
      steps:
        - setHeader: {name: From, method: {ref: mailNotice, method: from}}
        - setHeader: {name: To, method: {ref: mailNotice, method: to}}
        - setHeader: {name: Subject, simple: "${body.subject}"}
        - setHeader: {name: Auto-Submitted, constant: auto-generated}
        - setHeader: {name: contentType, constant: "text/plain; charset=UTF-8"}
        - setBody: {simple: "${body.text}"}
        - recipientList:
            method: {ref: mailNotice, method: server}

- route:
    id: notify-webhook
    from:
      uri: direct:notify-webhook
      steps:
        - bean: {ref: webNotice, method: webhook}
        - to: direct:send-request

- route:
    id: notify-callback
    from:
      uri: direct:notify-callback
      steps:
        - bean: {ref: webNotice, method: callback}
        - to: direct:send-request

# An answer other than 2xx is a failure. CamelHttpUri takes the place of the endpoint's address.
- route:
    id: send-request
    from:
      uri: direct:send-request
      steps:
        - setHeader: {name: CamelHttpMethod, simple: "${body.method}"}
        - setHeader: {name: CamelHttpUri, simple: "${body.url}"}
        - setHeader: {name: Authorization, simple: "${body.authorization}"}
        - setHeader: {name: Content-Type, simple: "${body.contentType}"}
        - setBody: {simple: "${body.content}"}
        - convertBodyTo: {type: "byte[]", charset: UTF-8}
        - to:
            uri: http://unused.invalid
            parameters: {httpClient.responseTimeout: 30000}

# Hands in a transfer. The body is a file's content or a path, and then the Transfer.
- route:
    id: submit
    from:
      uri: direct:submit
      steps:
        - bean: {ref: routeSubmissions, method: submit}
