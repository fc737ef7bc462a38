import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { SetupError } from '../errors.ts';

/** The certificates in the file that a setting names. Without one, the system's are trusted. */
export function readCaFile(setting: string, file: string | undefined): string | undefined {
  if (!file) return undefined;
  try {
    const certificates = readFileSync(file, 'utf8');
    // TLS would ignore a file with no certificate in it, and then trust nobody.
    new X509Certificate(certificates);
    return certificates;
  } catch {
    throw new SetupError(`${setting} must name a readable file of PEM certificates.`);
  }
}

/** Whether a TLS connection failed because the server's certificate did not pass. */
export function isUntrusted(error: unknown): boolean {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return /CERT|^UNABLE_TO_VERIFY_LEAF_SIGNATURE$/.test(String(code));
}
