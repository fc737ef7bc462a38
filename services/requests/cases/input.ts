import { z } from 'zod';
import { optionalProse } from '../../../platform/input.ts';

export const MAX_MESSAGE = 10_000;

export const fileIds = z
  .array(z.string().max(36, 'Attach the file again.'))
  .max(10, 'Attach at most 10 files at a time.')
  .transform((ids) => [...new Set(ids)]);

/** Words, files or both. */
export const correspondence = z
  .object({ text: optionalProse('the message', MAX_MESSAGE), fileIds })
  .refine(({ text, fileIds }) => text || fileIds.length > 0, {
    path: ['text'],
    error: 'Enter a message.',
  });
