/** The gateway's proof of work, done while the person types. */
import type { Challenge } from 'altcha-lib';
import type { CallOptions } from '../../shared/api.ts';

/** Well inside the 30 minutes that a challenge lasts. */
const FRESH_MS = 20 * 60_000;

let next: { proof: Promise<string | undefined>; startedAt: number } | undefined;

async function prove(): Promise<string | undefined> {
  // A page served without TLS has no WebCrypto.
  if (!crypto.subtle) return undefined;
  const response = await fetch('/api/external/bot-check');
  if (!response.ok) throw new Error('No challenge was given.');
  const { challenge } = (await response.json()) as { challenge?: Challenge };
  return challenge && (await import('./solve.ts')).solve(challenge);
}

export function prepareProof(): void {
  if (next && Date.now() - next.startedAt < FRESH_MS) return;
  const proof = prove().catch(() => {
    // The connection may be back by the time a proof is needed.
    if (next?.proof === proof) next = undefined;
    return undefined;
  });
  next = { proof, startedAt: Date.now() };
}

/** The options for one guarded call. Each proof passes once, so this starts on another. */
export async function withProof(): Promise<CallOptions> {
  prepareProof();
  const taken = next?.proof;
  next = undefined;
  const proof = await taken;
  prepareProof();
  return proof ? { headers: { 'X-Bot-Check': proof } } : {};
}
