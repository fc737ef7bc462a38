/** What a mail says, and to whom. This is the part that is sealed. */
import { z } from 'zod';
import { email, line, optionalEmail, optionalLine } from '../../../platform/input.ts';

const block = z
  .object({
    paragraph: z.string().optional(),
    quote: z.string().optional(),
    code: line('the code', 100).optional(),
    link: z.object({ label: line('the label', 300), url: line('the link', 2000) }).optional(),
  })
  .refine(
    (fields) => Object.values(fields).filter((value) => value !== undefined).length === 1,
    'Set exactly one of paragraph, quote, code and link in each block.',
  );

/** Whatever goes into a header is made one line here, so it can never start another. */
export const letterInput = z.object({
  to: email,
  senderName: optionalLine('the name of the sender', 300),
  replyTo: optionalEmail,
  subject: line('the subject', 500),
  blocks: z.array(block),
  footer: z.string(),
  trace: z.string().optional(),
});

export type Letter = z.output<typeof letterInput>;
export type Block = Letter['blocks'][number];

export function senderOf(letter: Letter): string {
  return letter.senderName || 'ComplyArk';
}
