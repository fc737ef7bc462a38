import { solveChallenge, type Challenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/web/pbkdf2';

/** A browser too slow for this sends without a proof, and draws on the smaller allowance. */
const PATIENCE_MS = 20_000;

export async function solve(challenge: Challenge): Promise<string | undefined> {
  const solution = await solveChallenge({ challenge, deriveKey, timeout: PATIENCE_MS });
  return solution ? btoa(JSON.stringify({ challenge, solution })) : undefined;
}
