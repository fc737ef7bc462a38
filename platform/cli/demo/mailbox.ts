/** Shows the mail folder in a browser, so that the demo's codes and links can be used. */
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import express, { type Request, type Router } from 'express';
import PostalMime, { type Email } from 'postal-mime';

export const MAILBOX_PATH = '/demo/mailbox';
const SHOWN = 40;

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
  body { max-width: 46rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere }
  a { color: light-dark(#0f6b66, #6fd0c7) }
  details { border: 1px solid #8885; border-radius: 8px; margin: 0.5rem 0; padding: 0.75rem 1rem }
  summary { cursor: pointer }
  small { display: block }
  p { white-space: pre-wrap }`;

/** It shows reset links, so a proxy in front, or a name pointed at this machine, is refused too. */
function isFromThisMachine({ socket, headers }: Request): boolean {
  return (
    /^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '') &&
    /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/.test(headers.host ?? '') &&
    !headers['x-forwarded-for'] &&
    !headers.forwarded
  );
}

function escaped(text = ''): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function item({ subject, to, text }: Email, position: number): string {
  const body = escaped(text).replace(/^https?:\/\/\S+$/gm, '<a href="$&">$&</a>');
  return `<details ${position < 2 ? 'open' : ''}>
    <summary><b>${escaped(subject)}</b><small>To ${escaped(to?.[0]?.address)}</small></summary>
    <p dir="auto">${body}</p>
  </details>`;
}

function page(mails: Email[]): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Demo mailbox · ComplyArk</title><style>${STYLE}</style>
    <main><h1>Demo mailbox</h1>
    <p>The newest mail that would have been sent. <a href="${MAILBOX_PATH}">Check for more</a></p>
    ${mails.map(item).join('') || '<p>There is none yet.</p>'}</main></html>`;
}

export function mailboxRoutes(dataFolder: string): Router {
  const folder = path.join(dataFolder, 'mail');
  return express.Router().get(MAILBOX_PATH, async (request, response, next) => {
    if (!isFromThisMachine(request)) return next();
    const names = (await readdir(folder).catch(() => [])).filter((name) => name.endsWith('.eml'));
    const newest = names.sort().reverse().slice(0, SHOWN);
    const mails = newest.map(async (name) =>
      PostalMime.parse(await readFile(path.join(folder, name))),
    );
    response.setHeader('Cache-Control', 'no-store').send(page(await Promise.all(mails)));
  });
}
