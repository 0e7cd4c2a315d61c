"""Writes mail of every kind with Python's own library. Each sound one has numbers.txt attached."""
import binascii
import mailbox
import struct
from email import policy
from email.message import EmailMessage

NUMBERS = ''.join(f'{i}\n' for i in range(1, 20001)).encode()


def message(*attachments):
    made = EmailMessage()
    made['From'], made['To'], made['Subject'] = 'a@example.org', 'b@example.org', 'Figures'
    made['Date'] = 'Sat, 05 Mar 1994 10:20:30 +0000'
    made.set_content('From here on, see the figures.\n')
    for name, content in attachments:
        made.add_attachment(content, maintype='application', subtype='octet-stream', filename=name)
    return made


def save(name, content):
    open(name, 'wb').write(content)


def tnef(name, content):
    def attribute(level, kind, data):
        return struct.pack('<BII', level, kind, len(data)) + data + struct.pack('<H', sum(data) & 0xFFFF)
    return (b'\x78\x9f\x3e\x22\1\0' + attribute(1, 0x89006, b'\0\0\1\0') + attribute(2, 0x69002, b'\1' + bytes(13))
            + attribute(2, 0x18010, name + b'\0') + attribute(2, 0x6800F, content))


plain = message(('numbers.txt', NUMBERS))
whole = plain.as_bytes()
save('crlf.eml', plain.as_bytes(policy=policy.SMTP))
save('nothing.eml', message().as_bytes())
save('apple.emlx', b'%-10d\n' % len(whole) + whole + b'<?xml version="1.0"?><plist/>\n')

box = mailbox.mbox('Inbox')
for each in (message(), plain, plain):
    box.add(each)
box.close()
save('eudora.mbx', (b'From ???@??? Sat Mar 05 10:20:30 1994\n' + whole + b'\n').replace(b'\n', b'\r') * 2)
save('unquoted.mbox', (b'From - Sat Mar 05 10:20:30 1994\n' + whole + b'\n') * 2)

forward = message()
forward.add_attachment(plain)
save('forward.eml', forward.as_bytes())

names = message(('très ' * 12 + 'long.txt', b'long\n'), ('twice.txt', b'one\n'), ('twice.txt', b'two\n'), ('../up.txt', b'up\n'))
names.add_attachment(NUMBERS.decode(), filename='numbers.txt', cte='quoted-printable')
names.add_attachment(b'Inline\n', maintype='application', subtype='x-note', disposition='inline')
save('names.eml', names.as_bytes())

lines = b''.join(binascii.b2a_uu(NUMBERS[at:at + 45]) for at in range(0, len(NUMBERS), 45))
save('before-mime', b'From: a@example.org\nDate: Sat, 05 Mar 1994 10:20:30 +0000\n\nSee:\nbegin 644 numbers.txt\n' + lines + b'`\nend\n')

save('winmail.dat', tnef(b'numbers.txt', NUMBERS))
save('wrapped.eml', message(('winmail.dat', tnef(b'numbers.txt', NUMBERS))).as_bytes())

save('bad-cut.eml', message(('first.txt', b'first\n'), ('numbers.txt', NUMBERS)).as_bytes()[:50000])
save('bad-base64.eml', whole[:50000] + b'\0\0\0\0' + whole[50004:])
save('bad-detached.eml', whole.replace(b'Content-Disposition', b'X-Mozilla-External-Attachment-URL: file:///a\nContent-Disposition'))
save('bad-winmail.dat', tnef(b'numbers.txt', NUMBERS).replace(b'15000', b'#####'))
