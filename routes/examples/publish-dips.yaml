# Example: copy DIPs to a web server. Only the access copies that the rights leave open are sent.
# It takes nothing back: remove a copy there yourself when its rights close.

- route:
    id: after-store
    from:
      uri: direct:after-store
      steps:
        - split:
            method: {ref: openCopies, method: of}
            streaming: true
            stopOnException: true
            steps:
              - setHeader: {name: CamelFileName, simple: "${body.name}"}
              - setBody: {simple: "${body.content}"}
              - to:
                  uri: sftp://www.example.org:22/media
                  parameters:
                    username: serai
                    password: "{{secret:web-password}}"
                    # Make it with: ssh-keyscan www.example.org > known_hosts
                    knownHostsFile: "{{serai.home}}/known_hosts"
                    strictHostKeyChecking: "yes"
                    tempPrefix: .uploading-
