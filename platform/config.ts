import path from 'node:path';
import { z } from 'zod';
import { SetupError } from './errors.ts';
import { isEmail } from './input.ts';
import { CLUSTER_SETTINGS, NEEDED_WITH } from './settings/cluster.ts';
import { key, oneOf, origin, toggle, whole } from './settings/kinds.ts';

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
  COMPLYARK_LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent').default('info'),
  COMPLYARK_SQL_GUARD: toggle('off'),
  ...CLUSTER_SETTINGS,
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
  for (const [name, needed] of Object.entries(NEEDED_WITH)) {
    const missing = name in given && needed.find((other) => !(other in given));
    if (missing) throw new SetupError(`${missing} must be set when ${name} is.`);
  }
  return settings;
}

/** Names that look like ours and are not, which usually means a typing mistake. */
export function unknownSettings(environment: Environment): string[] {
  return Object.keys(environment).filter(
    (name) => name.startsWith('COMPLYARK_') && !(name in SETTINGS.shape),
  );
}
