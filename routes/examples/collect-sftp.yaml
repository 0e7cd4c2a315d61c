# Example: collect transfers from an SFTP server. Each file is one transfer, such as a zipped bag.
# It is moved to collected/ on the server once it is safe in the home.

- route:
    id: collect-sftp
    from:
      uri: sftp://sftp.example.org:22/outbox
      parameters:
        username: serai
        password: "{{secret:sftp-password}}"
        # Make it with: ssh-keyscan sftp.example.org > known_hosts
        knownHostsFile: "{{serai.home}}/known_hosts"
        strictHostKeyChecking: "yes"
        # A file is taken once it has not changed for a minute, unless its name says it is unfinished.
        readLock: changed
        readLockMinAge: 60000
        readLockMinLength: 0
        exclude: '.*\.(part|filepart|tmp)'
        delay: 10000
        streamDownload: true
        stepwise: false
        autoCreate: false
        # Otherwise a failed login is only logged.
        throwExceptionOnConnectFailed: true
        move: "collected/${date:now:yyyyMMdd-HHmmss}-${file:onlyname}"
      steps:
        - setHeader: {name: SeraiConfiguration, constant: default}
        - to: direct:submit
