# Example: keep the open access copies on a web server. Each is sent when its transfer is stored or
# its file opens, and is taken back when its file closes or its AIP is deleted.

- route:
    id: after-store
    from:
      uri: direct:after-store
      steps:
        - setBody:
            method: {ref: openCopies, method: of}
        - to: direct:send-copies

- route:
    id: on-opened
    from:
      uri: direct:on-opened
      steps:
        - setBody:
            method: {ref: openCopies, method: among}
        - to: direct:send-copies

- route:
    id: send-copies
    from:
      uri: direct:send-copies
      steps:
        - split:
            simple: "${body}"
            streaming: true
            stopOnException: true
            steps:
              - setHeader: {name: CamelFileName, simple: "${body.name}"}
              - setBody: {simple: "${body.content}"}
              - to:
                  id: web-server
                  uri: sftp://www.example.org:22/media
                  parameters:
                    username: serai
                    password: "{{secret:web-password}}"
                    # Make it with: ssh-keyscan www.example.org > known_hosts
                    knownHostsFile: "{{serai.home}}/known_hosts"
                    strictHostKeyChecking: "yes"
                    tempPrefix: .uploading-

- route:
    id: on-closed
    from:
      uri: direct:on-closed
      steps:
        - setBody: {simple: "${body.copies}"}
        - setHeader: {name: SentBy, constant: web-server}
        - bean: {ref: sentFiles, method: remove}
