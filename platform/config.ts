import path from 'node:path';
import { z } from 'zod';
import { SetupError } from './errors.ts';
import { isEmail } from './input.ts';

function whole(min: number, max: number): z.ZodType<number, string> {
  const message = `must be a whole number from ${min} to ${max}`;
  const range = z.number().min(min, message).max(max, message);
  return z.string().regex(/^\d+$/, message).transform(Number).pipe(range);
}

function toggle(fallback: 'on' | 'off'): z.ZodType<boolean> {
  return z
    .enum(['on', 'off'], 'must be on or off')
    .default(fallback)
    .transform((value) => value === 'on');
}

const key = z
  .string()
  .transform((text) => Buffer.from(text, 'base64'))
  .refine((bytes) => bytes.length === 32, 'must be 32 bytes in base64 (openssl rand -base64 32)');

const origin = z
  .url({
    protocol: /^https?$/,
    error: 'must be an address like https://privacy.example.com',
    abort: true,
  })
  .refine((text) => new URL(text).pathname === '/', 'must have no path')
  .transform((text) => new URL(text).origin);

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** Every setting. docs/configuration.md explains each. */
export const SETTINGS = z.object({
  PORT: whole(0, 65535).default(3000),
  COMPLYARK_HOST: z.string().default('127.0.0.1'),
  COMPLYARK_PUBLIC_URL: origin.optional(),
  COMPLYARK_TRUST_PROXY: whole(0, 10).default(0),
  COMPLYARK_TLS_CERT_FILE: z.string().optional(),
  COMPLYARK_TLS_KEY_FILE: z.string().optional(),
  COMPLYARK_DATA_DIR: z
    .string()
    .default('complyark-data')
    .transform((folder) => path.resolve(folder)),
  COMPLYARK_ADMIN_PASSWORD: z.string().optional(),
  COMPLYARK_MASTER_KEY: key.optional(),
  COMPLYARK_SIGNING_KEY: key.optional(),
  COMPLYARK_SMTP_URL: z
    .url({
      protocol: /^smtps?$/,
      hostname: /./,
      error: 'must be like smtp://user:password@host:587',
    })
    .optional(),
  COMPLYARK_MAIL_FROM: z
    .string()
    .refine(isEmail, 'must be an email address alone, like privacy@example.com')
    .default('no-reply@complyark.localhost'),
  COMPLYARK_MAIL_ECHO: toggle('on'),
  COMPLYARK_RATE_LIMIT: toggle('on'),
  COMPLYARK_LOG_LEVEL: z
    .enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`)
    .default('info'),
  COMPLYARK_SQL_GUARD: toggle('off'),
});

export type Settings = z.output<typeof SETTINGS>;
export type Environment = Record<string, string | undefined>;

/** An empty variable counts as unset. A message never repeats a value, which may be a secret. */
export function readSettings(environment: Environment): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const result = SETTINGS.safeParse(given);
  if (!result.success) {
    const [issue] = result.error.issues;
    throw new SetupError(`${issue?.path.join('')} ${issue?.message}.`);
  }
  const settings = result.data;
  if (!settings.COMPLYARK_TLS_CERT_FILE !== !settings.COMPLYARK_TLS_KEY_FILE) {
    throw new SetupError(
      'COMPLYARK_TLS_CERT_FILE and COMPLYARK_TLS_KEY_FILE must be set together.',
    );
  }
  return settings;
}

/** Names that look like ours and are not, which usually means a typing mistake. */
export function unknownSettings(environment: Environment): string[] {
  return Object.keys(environment).filter(
    (name) => name.startsWith('COMPLYARK_') && !(name in SETTINGS.shape),
  );
}
