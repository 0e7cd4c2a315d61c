# What happens to mail.

rules:
  - id: maildir-to-mbox
    purpose: preservation
    formats: [maildir]
    command: maildir-to-mbox
  - id: maildir-for-access
    purpose: access
    formats: [maildir]
    command: maildir-to-mbox

commands:
  - id: maildir-to-mbox
    description: Join the messages of a mailbox into one mbox file
    usage: normalization
    script-type: builtin
    script: maildir-to-mbox
    output-location: out.mbox
    output-format: fmt/720
    verification: not-empty
