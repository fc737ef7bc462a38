import * as fc from 'fast-check';
import PostalMime from 'postal-mime';
import { expect, test } from 'vitest';
import { asHtml, asText } from './layout.ts';
import { letterInput } from './letter.ts';
import { compose } from './mime.ts';

const stamp = { id: '0198c0de-0000-7000-8000-000000000001', createdAt: '2027-01-14T04:30:00.000Z' };
const awkward = fc.constantFrom(
  '\r\n',
  '\n',
  ' ',
  '<',
  '"',
  '&',
  '=',
  '.',
  'Bcc: ',
  '--=_complyark',
);
const text = fc.string({
  unit: fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 3 })),
  size: 'medium',
  maxLength: 40,
});

function letter(fields) {
  const base = { to: 'rina@example.com', senderName: '', replyTo: '', subject: 'Hi', footer: '' };
  return letterInput.parse({ ...base, blocks: [], ...fields });
}

function saying(words: string) {
  return letter({
    senderName: `S${words}`,
    subject: `S${words}`,
    footer: `F${words}`,
    blocks: [
      { paragraph: `P${words}` },
      { quote: words },
      { link: { label: `L${words}`, url: `https://example.com/${words}` } },
    ],
  });
}

test('whatever a letter says, its message has the same headers and reads back the same', async () => {
  await fc.assert(
    fc.property(text, async (words) => {
      const sent = saying(words);
      const { message } = compose(stamp, sent, 'privacy@example.com');
      expect(message).toMatch(/^([\t -~]{0,998}\r\n)+$/);

      const mail = await PostalMime.parse(message);
      expect(mail.headers.map((header) => header.key).sort()).toEqual([
        'auto-submitted',
        'content-type',
        'date',
        'from',
        'message-id',
        'mime-version',
        'subject',
        'to',
      ]);
      expect(mail.subject).toBe(sent.subject);
      expect(mail.from?.address).toBe('privacy@example.com');
      expect(mail.text?.trimEnd()).toBe(asText(sent).trimEnd());
      expect(mail.html?.trimEnd()).toBe(asHtml(sent));
    }),
  );
});

test('whatever a letter says, its HTML has the same tags and attributes', async () => {
  const markup = (html: string) => html.replaceAll('<br>', '').replace(/[^<>"]/g, '');
  await fc.assert(
    fc.property(text, (words) => {
      expect(markup(asHtml(saying(words)))).toBe(markup(asHtml(saying('plain'))));
    }),
  );
});

test('only a web address becomes a link', () => {
  const html = asHtml(letter({ blocks: [{ link: { label: 'Go', url: 'javascript:go()' } }] }));
  expect(html).not.toContain('href');
});

test('a code stands alone on its line, and a quoted number does not', () => {
  const blocks = [{ quote: 'My PIN is\n560001' }, { code: '042517' }];
  expect(asText(letter({ blocks })).match(/^\d{6}$/gm)).toEqual(['042517']);
});
