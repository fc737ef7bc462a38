/** An account as Keycloak writes it. Organisation and role are not there: they are ours alone. */
import { readHash } from '../passwords/hashing.ts';
import type { UserRow } from '../tables.ts';

export const UPDATE_PASSWORD = 'UPDATE_PASSWORD';

export interface Credential {
  id?: string;
  type: string;
  userLabel?: string;
  secretData?: string;
  credentialData?: string;
}

export interface RealmUser {
  id: string;
  username: string;
  email?: string;
  firstName?: string;
  lastName?: string;
  enabled: boolean;
  requiredActions: string[];
  /** Only an admin of the realm can write it. */
  attributes?: { complyarkId?: string[] };
  credentials?: Credential[];
}

function credential(type: string, secret: object, data: object): Credential {
  return { type, secretData: JSON.stringify(secret), credentialData: JSON.stringify(data) };
}

function passwordCredential(passwordHash: string): Credential | undefined {
  const stored = readHash(passwordHash);
  if (!stored) return undefined;
  const { recipe, tag } = stored;
  const additionalParameters = {
    type: ['id'],
    version: ['1.3'],
    memory: [String(recipe.memory)],
    parallelism: [String(recipe.parallelism)],
    hashLength: [String(tag.length)],
  };
  return credential(
    'password',
    { value: tag.toString('base64'), salt: recipe.nonce.toString('base64') },
    { algorithm: 'argon2', hashIterations: recipe.passes, additionalParameters },
  );
}

function appCredential(secret: string): Credential {
  const data = {
    subType: 'totp',
    algorithm: 'HmacSHA1',
    digits: 6,
    period: 30,
    counter: 0,
    secretEncoding: 'BASE32',
  };
  return { ...credential('otp', { value: secret }, data), userLabel: 'Authenticator app' };
}

/** Keycloak can check our hashes and authenticator secrets, so an account moves with both. */
export function realmUserFor(user: UserRow, twoStepSecret?: string): Partial<RealmUser> {
  const credentials = [
    passwordCredential(user.passwordHash),
    twoStepSecret ? appCredential(twoStepSecret) : undefined,
  ];
  return {
    username: user.username,
    email: user.email || undefined,
    firstName: user.firstName,
    lastName: user.lastName,
    enabled: user.isActive === 1,
    requiredActions: user.mustChangePassword ? [UPDATE_PASSWORD] : [],
    attributes: { complyarkId: [user.id] },
    credentials: credentials.filter((each) => each !== undefined),
  };
}

export function isSecondStep({ type }: Credential): boolean {
  return ['otp', 'webauthn', 'recovery-authn-codes'].includes(type);
}
