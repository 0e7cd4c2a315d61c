# One record of the JSON file: a DigitalObject or an AgentRecord comes in, and its JSON goes out.
- route:
    id: archivesspace-record
    from:
      uri: direct:archivesspace-record
      steps:
        - marshal:
            json: {library: Jackson, objectMapper: asciiJson}

# Brings the server in line with that file, after the transfer is stored. Every step looks before
# it writes, so the route can run any number of times. logIn also closes what must not stay public.
- route:
    id: archivesspace-delivery
    from:
      uri: direct:archivesspace-delivery
      steps:
        - bean: {ref: courier, method: begin}
        - doTry:
            steps:
              - bean: {ref: courier, method: logIn}
              - bean: {ref: courier, method: createAgents}
              - split:
                  method: {ref: courier, method: lots}
                  streaming: true
                  stopOnException: true
                  steps:
                    - bean: {ref: courier, method: findParent}
                    - bean: {ref: courier, method: createObjects}
                    - bean: {ref: courier, method: linkObjects}
              - bean: {ref: courier, method: finish}
            doCatch:
              - exception: [java.lang.Exception]
                steps:
                  - bean: {ref: courier, method: postpone}
