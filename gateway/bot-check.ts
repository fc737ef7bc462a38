/** An ALTCHA proof of work: no puzzle for the person, no third party, and a cost for a flood. */
import {
  createChallenge,
  randomInt,
  verifySolution,
  type Challenge,
  type Solution,
} from 'altcha-lib';
import { deriveKey as pbkdf2 } from 'altcha-lib/algorithms/pbkdf2';
import { deriveKey } from '../platform/crypto/vault.ts';
import type { Counter } from './counters.ts';

const LIFETIME_SECONDS = 30 * 60;

export interface BotCheck {
  challenge(): Promise<Challenge>;
  /** `proof` is the base64 of the JSON `{ challenge, solution }`. Each passes once. */
  passes(proof: string | undefined): Promise<boolean>;
}

export function createBotCheck(signingKey: Uint8Array, counter: Counter): BotCheck {
  const keys = {
    deriveKey: pbkdf2,
    hmacSignatureSecret: deriveKey(signingKey, 'bot check').toString('hex'),
    hmacKeySignatureSecret: deriveKey(signingKey, 'bot check answer').toString('hex'),
  };

  return {
    challenge: () =>
      createChallenge({
        ...keys,
        algorithm: 'PBKDF2/SHA-256',
        cost: 2000,
        counter: randomInt(200, 600),
        expiresAt: new Date(Date.now() + LIFETIME_SECONDS * 1000),
      }),

    async passes(proof) {
      if (!proof) return false;
      try {
        const { challenge, solution } = JSON.parse(atob(proof)) as {
          challenge: Challenge;
          solution: Solution;
        };
        const { verified } = await verifySolution({ ...keys, challenge, solution });
        if (!verified) return false;
        return (
          (await counter.spend(`proof ${challenge.parameters.nonce}`, 1, LIFETIME_SECONDS)) === 0
        );
      } catch {
        // It is malformed.
        return false;
      }
    },
  };
}
