## Serai's settings, each shown with its default. To change one, remove the # from its line and
## from its section's line. An environment variable such as ARCHIVESSPACE_URL overrides this file.
## Durations are written 500ms, 5s, 10m, 2h or 30d, and sizes 500MB or 2GB.

## Your organization, as an agent in PREMIS.
repository:
  code: ORG
  name: Unnamed repository

watch:
  ## A drop is taken once nothing in it has changed for this long.
  quiet-period: 5s
  ## How long a stored drop is retained in stored/ before it is compared again and deleted.
  keep-stored: 24h

processing:
  ## Files worked on at once. With 0, it is one per core and one more, since files wait for their tools.
  ## Read at start.
  workers: 0
  ## With yes, a processingMCP.xml in a transfer may switch off a virus scan, a quarantine or the
  ## transfer's approval.
  trust-supplied-configuration: no

## Further places to store packages, for aip-location, dip-location and replicas. A folder is
## "name: /folder", and a bucket is
## "name: {s3: bucket/prefix, endpoint: URL, region: REGION, access-key: KEY, secret-key: SECRET}".
locations: {}

## The locations that each get a replica of every AIP, such as [second, offsite].
replicas: []

## Folders from which the dashboard and the API may start transfers, as "name: /folder".
sources: {}

limits:
  ## For a command that sets no timeout of its own.
  tool-timeout: 2h
  ## For ExifTool, JHOVE, Tika and veraPDF on one file.
  parser-timeout: 10m
  ## The heap of each helper process that runs JHOVE, Tika and veraPDF.
  parser-memory: 1GB
  ## A tool that prints more than this is stopped.
  tool-output: 16MB
  ## Packages within packages.
  package-depth: 8
  ## Entries and expanded size of a package, together with the packages inside it.
  package-entries: 100000
  package-size: 500GB
  ## Above 100 MB, a package may expand to at most this many times its own size.
  package-ratio: 200
  transfer-files: 2000000
  ## How far from each end of a file DROID looks for a signature.
  identification-scan: 20MB
  upload: 20GB

rights:
  ## How to read 01/02/2020 when no other date in the file tells: day-month, month-day or unknown.
  date-order: unknown
  ## With yes, a Disallow or Conditional whose end date has passed counts as Allow.
  restrictions-lapse: no
  ## With yes, a stored file whose embargo has ended is published without anyone's approval.
  open-by-itself: no

archivesspace:
  ## The start of each identifier and file URI, such as https://media.example.org/
  uri-prefix: ""
  ## Values from your ArchivesSpace's lists, such as text and image-service.
  object-type: ""
  use-statement: ""
  xlink-actuate: onRequest
  xlink-show: new
  ## Used where the rights have no note.
  access-conditions: ""
  use-conditions: ""
  ## premis follows the rights. yes and no overrule them for every file.
  restrictions: premis
  publish: premis
  inherit-notes: no
  inherit-agents: no
  inherit-subjects: no
  create-agents: no
  ## With yes, an open file is published even if its parent, or a record above that, is not.
  publish-under-unpublished: no
  ## With parent, a transfer's files share one digital object for each parent, as its components.
  grouping: file
  ## With metadata, the title and dates come from metadata.csv where it has them.
  title: filename
  ## With yes, an open file's thumbnail is its representative file version.
  thumbnails: no
  ## Where the DIP's thumbnails/ is served, if not at uri-prefix.
  thumbnail-prefix: ""
  ## With yes, the PREMIS rights are also sent as rights statements.
  rights-statements: no
  ## With yes, the copies of restricted files lie in the DIP's restricted/ until they open.
  withhold-restricted: no
  ## The backend, such as https://aspace.example.org:8089. Unset, only files are written.
  url: ""
  user: ""
  password: ""
  repository: 2
  ## The first pause after a failed delivery. It doubles each time, up to an hour.
  retry-after: 30s

open-access:
  ## With yes, GET /open/NAME gives the access copy of an open file to anyone. Point uri-prefix there.
  serve: no

## The Handle System server, for bind-pids.
handles:
  url: ""
  ## Index and handle of the administrator, such as 300:20.500.12345/ADMIN
  user: ""
  password: ""
  prefix: ""
  ## Where a handle leads. {uuid} stands for the UUID of the AIP or file.
  target: ""
  ## The one certificate to trust, for a self-signed one: its file, or its SHA-256 fingerprint.
  certificate: ""

notices:
  ## What the e-mail and the webhook tell of. You can add: stored
  events: [waiting, rejected, error, audit-fault]
  ## The dashboard's address as its users reach it, for a link in each notice.
  link: ""
  mail:
    ## One address, or a list. Unset, no e-mail is sent.
    to: []
    ## Unset, it is the first of those.
    from: ""
    ## Such as smtp://mail.example.org:587, or smtps:// for TLS from the start.
    server: ""
    ## With no, a relay on smtp:// is used without TLS, and then takes no user.
    tls: yes
    ## A PEM file with the server's own certificate, if no authority has signed it. Only that one is then accepted.
    certificate: ""
    user: ""
    password: ""
  webhook:
    ## Each notice is posted here as JSON.
    url: ""
    ## The Authorization header, such as Bearer TOKEN
    authorization: ""
  ## The call after storing that Archivematica's Storage Service makes. <package_uuid> and
  ## <package_name> are filled in, in the url and the body.
  callback:
    url: ""
    authorization: ""
    method: POST
    body: '{"identifier": "<package_uuid>"}'
    packages: [aip, dip]

## What routes read as {{secret:NAME}}, as "NAME: value". SERAI_SECRETS_NAME sets one too.
secrets: {}

clamav:
  ## A signature file or folder in place of ClamAV's own.
  database: ""

pronom:
  url: https://www.nationalarchives.gov.uk/pronom

audit:
  ## serve verifies each AIP this often, for example 90d; 0 is never.
  interval: 0

## Read at start. Put a proxy with TLS in front before you listen on another address.
server:
  address: 127.0.0.1
  port: 8080

login:
  ## Signing in through your institution, with OpenID Connect. Local accounts keep working.
  oidc:
    ## Such as https://login.example.org/realms/staff
    issuer: ""
    client-id: ""
    client-secret: ""
    ## Asked for beside openid. Some providers name the groups only if you add: groups
    scopes: [profile, email]
    ## The claim that lists a person's groups. A dot leads into it, as in realm_access.roles
    roles-claim: groups
    ## The groups that have each role. A person who is in none of them is not let in.
    roles:
      reader: []
      archivist: []
      administrator: []

## For several machines; read at start. For example jdbc:postgresql://db.example.org/serai
database:
  url: ""
  user: ""
  password: ""

## For example tcp://broker.example.org:61616
broker:
  url: ""
  user: ""
  password: ""
