# Example: collect transfers from a bucket. Each object is one transfer, such as a zipped bag.
# It is deleted from the bucket once it is safe in the home.

- route:
    id: collect-bucket
    from:
      uri: aws2-s3://deposits
      parameters:
        prefix: inbox/
        region: us-east-1
        accessKey: "{{secret:bucket-access-key}}"
        secretKey: "{{secret:bucket-secret-key}}"
        # Leave out these three for Amazon's own S3.
        overrideEndpoint: true
        uriEndpointOverride: https://s3.example.org
        forcePathStyle: true
        # The content is streamed, and not read into memory.
        includeBody: false
        includeFolders: false
        maxMessagesPerPoll: 1
        delay: 10000
      steps:
        - setHeader: {name: SeraiConfiguration, constant: default}
        - to: direct:submit
