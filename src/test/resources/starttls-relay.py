"""A mail relay on loopback that offers STARTTLS: python3 starttls-relay.py PORT KEY CERTIFICATE MAILDIR"""
import ssl
import sys
import threading

from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Mailbox

port, key, certificate, maildir = sys.argv[1:]
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.load_cert_chain(certificate, key)
Controller(Mailbox(maildir), hostname="127.0.0.1", port=int(port), tls_context=context, require_starttls=True).start()
threading.Event().wait()
