/** The kinds of value that settings take. A message finishes a sentence that starts with the name. */
import { z } from 'zod';

export function whole(min: number, max: number): z.ZodType<number, string> {
  const message = `must be a whole number from ${min} to ${max}`;
  const range = z.number().min(min, message).max(max, message);
  return z.string().regex(/^\d+$/, message).transform(Number).pipe(range);
}

export function toggle(fallback: 'on' | 'off'): z.ZodType<boolean> {
  return z
    .enum(['on', 'off'], 'must be on or off')
    .default(fallback)
    .transform((value) => value === 'on');
}

export const key = z
  .string()
  .transform((text) => Buffer.from(text, 'base64'))
  .refine((bytes) => bytes.length === 32, 'must be 32 bytes in base64 (openssl rand -base64 32)');

export const origin = z
  .url({
    protocol: /^https?$/,
    error: 'must be an address like https://privacy.example.com',
    abort: true,
  })
  .refine((text) => new URL(text).pathname === '/', 'must have no path')
  .transform((text) => new URL(text).origin);

export const text = z.string().optional();

export function oneOf<const Value extends string>(...values: Value[]): z.ZodType<Value, Value> {
  return z.enum(values, `must be one of ${values.join(', ')}`);
}

/** A web address that may have a path. */
export const address = z
  .url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' })
  .transform((given) => given.replace(/\/+$/, ''));

export const hostAndPort = z
  .string()
  .regex(/^[\w.[\]:-]+:\d+$/, 'must be a host and port, like requests:50051');
