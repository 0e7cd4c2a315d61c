# What happens to mail.

formats:
  # PRONOM has no signature for mbox, and takes it for its first message or for what that holds.
  - id: fmt/720
    extensions: [mbox, mbx, mbs]
    signature: '[\r\n]{0,4}From (?:[^\r\n]{0,200} [A-Z][a-z]{2} [A-Z][a-z]{2} +\d\d? \d\d:\d\d|[^\r\n]{0,300}(?:[\r\n]{1,2}[!-9;-~]+:[^\r\n]*+(?:[\r\n]{1,2}[ \t][^\r\n]*+)*+){2})'
    outranks: [fmt/278, fmt/950, x-fmt/429, x-fmt/416, fmt/96-103, fmt/471, fmt/1102, fmt/387-388, fmt/395]
  # Apple Mail puts the length of the message before it.
  - id: apple-mail-message
    name: Apple Mail message
    group: Email
    extensions: [emlx]
    signature: '\d{1,12} *\n(?=[!-9;-~]+:)(?:.*?\n)??(?i:From|Received|Return-Path|Date|Subject):'
    outranks: [fmt/278, fmt/950, x-fmt/429, x-fmt/416, fmt/96-103, fmt/471, fmt/1102, fmt/387-388, fmt/395]
  # A web page that a browser saved in the form of a message.
  - id: x-fmt/429
    signature: 'From: (?:"[^"\n]*" )?[<"]Saved by '
    outranks: [fmt/950, fmt/96-103, fmt/471]
  # PRONOM knows a message only by certain headers. Here, any that a memo would not have will do.
  - id: fmt/278
    signature: '(?:[!-9;-~]++:[^\n]*+\n|[ \t][^\n]*+\n)*?(?i:From:[^\n]*@[^\n]*\n(?=[!-9;-~]+:)|Received: |Return-Path: |Message-ID: |Content-Type: multipart/|X-Outlook-Message-Class: )'
    outranks: [x-fmt/416, fmt/96-103, fmt/471, fmt/1102, fmt/387-388, fmt/395]
  - id: tnef
    name: Transport Neutral Encapsulation Format
    group: Email
    extensions: [tnef, tnf]
    signature: '\x78\x9F\x3E\x22'
  - id: outlook-offline-folders
    name: Microsoft Outlook Offline Folders
    group: Email
    extensions: [ost]
    signature: '!BDN....SO'

identification-rules:
  - {id: extension-msg, command: extension, output: [msg], format: x-fmt/430}
  - {id: extension-pst, command: extension, output: [pst], format: x-fmt/249}

rules:
  - id: mail-attachments
    purpose: extraction
    formats: [fmt/278, fmt/720, fmt/950, x-fmt/429, x-fmt/430, x-fmt/248-251, apple-mail-message, tnef,
      outlook-offline-folders]
    command: unpack-mail
  - id: count-mail
    purpose: measurement
    formats: [maildir, fmt/278, fmt/720, fmt/950, x-fmt/430, x-fmt/248-251, outlook-offline-folders]
    command: count-mail

  - id: msg-to-eml
    purpose: preservation
    formats: [x-fmt/430]
    command: msg-to-eml
  - id: msg-for-access
    purpose: access
    formats: [x-fmt/430]
    command: msg-to-eml
  - id: pst-to-mbox
    purpose: preservation
    formats: [x-fmt/248-251, outlook-offline-folders]
    command: pst-to-mbox
  - id: pst-for-access
    purpose: access
    formats: [x-fmt/248-251, outlook-offline-folders]
    command: pst-to-mbox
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
    may-change: []

  - id: msg-to-eml
    description: Write a message from Outlook as Internet mail
    usage: normalization
    script-type: builtin
    script: mail from-outlook
    output-location: out.eml
    output-format: fmt/950
    verification: not-empty
    may-change: []

  - id: pst-to-mbox
    description: Write the items of all Outlook's folders as one mbox file
    usage: normalization
    script-type: builtin
    script: mail from-outlook
    output-location: out.mbox
    output-format: fmt/720
    verification: not-empty
    may-change: []
    timeout: 2h

  - id: unpack-mail
    description: Take the attachments out of mail
    usage: extraction
    script-type: builtin
    script: unpack mail
    timeout: 2h

  - id: count-mail
    description: Count messages and attachments, and list the people, subject and text of a single one
    usage: measurement
    script-type: builtin
    script: mail count
    timeout: 2h
