/** A letter as an internet message. The same mail always gives the same bytes. */
import { domainToASCII } from 'node:url';
import * as base64 from 'nodemailer/lib/base64';
import MimeNode from 'nodemailer/lib/mime-node';
import * as quotedPrintable from 'nodemailer/lib/qp';
import type { OutgoingMail } from '../transports/transport.ts';
import { asHtml, asText } from './layout.ts';
import { senderOf, type Letter } from './letter.ts';

/** Neither encoding can produce `=_`, so no content can pass for the boundary. */
const BOUNDARY = '=_complyark';

function part(type: string, encoding: string, body: string): string {
  const headers = `Content-Type: ${type}; charset=utf-8\r\nContent-Transfer-Encoding: ${encoding}`;
  return `--${BOUNDARY}\r\n${headers}\r\n\r\n${body}\r\n`;
}

/**
 * nodemailer encodes the headers and the bodies. They are joined here because its own composer,
 * which streams each part, takes several times as long.
 */
export function compose(
  { id, createdAt }: { id: string; createdAt: string },
  letter: Letter,
  from: string,
): OutgoingMail {
  const { to, replyTo, subject } = letter;
  const head = new MimeNode(`multipart/alternative; boundary="${BOUNDARY}"`, { baseBoundary: id });
  head.setHeader({
    From: { name: senderOf(letter), address: from },
    To: { address: to },
    ...(replyTo && { 'Reply-To': { address: replyTo } }),
    Subject: subject,
    Date: new Date(createdAt),
    'Message-ID': `<${id}@${domainToASCII(from.slice(from.indexOf('@') + 1))}>`,
    // Keeps out-of-office replies away (RFC 3834).
    'Auto-Submitted': 'auto-generated',
  });

  const text = asText(letter);
  const readable = quotedPrintable.wrap(quotedPrintable.encode(text.replaceAll('\n', '\r\n')));
  const message = [
    `${head.buildHeaders()}\r\n\r\n`,
    part('text/plain', 'quoted-printable', readable),
    part('text/html', 'base64', base64.wrap(base64.encode(asHtml(letter)))),
    `--${BOUNDARY}--\r\n`,
  ].join('');
  return { id, from, to, subject, text, message };
}
