/** RFC 6238, with the settings that every authenticator app supports: SHA-1, 6 digits, 30 s. */
import { Secret, TOTP } from 'otpauth';

export function newSecret(): string {
  return new Secret({ size: 20 }).base32;
}

export function enrolmentUri(secret: string, username: string): string {
  return new TOTP({ issuer: 'ComplyArk', label: username, secret }).toString();
}

/** The time step that a code belongs to. One step either way allows for a phone's clock. */
export function stepOf(code: string, secret: string, now: Date): number | undefined {
  const timestamp = now.getTime();
  const drift = new TOTP({ secret }).validate({ token: code, timestamp, window: 1 });
  return drift === null ? undefined : TOTP.counter({ timestamp }) + drift;
}
