import { setImmediate } from 'node:timers/promises';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { VerifyTrailResponse } from '../../../protos/generated/audit.ts';
import type { Db } from '../tables.ts';
import { follows, START, type Link } from './chain.ts';
import * as queries from './queries.ts';

/** The last entry that fits, walking from the start and going no further than `end`. */
async function lastSound(db: Db, scope: Scope, end: number): Promise<Link> {
  let sound = START;
  while (sound.position < end) {
    const page = await queries.entriesBetween(db, scope, sound.position, end);
    if (page.length === 0) break;
    for (const entry of page) {
      if (!follows(sound, entry)) return sound;
      sound = entry;
    }
    // A long chain must not keep other callers waiting.
    await setImmediate();
  }
  return sound;
}

/** Checks the chain as it stood at the call. Entries added meanwhile are left for the next. */
export async function verifyChain(db: Db, scope: Scope): Promise<VerifyTrailResponse> {
  // Read in this order, the head of a sound chain is never behind the newest entry.
  const newest = await queries.newestPosition(db, scope);
  const [head = START] = await queries.findHeads(db, [scope.organisationId]);
  const entries = Math.max(newest, head.position);
  const sound = await lastSound(db, scope, head.position);

  if (sound.position < entries) return { intact: false, entries, brokenAt: sound.position + 1 };
  if (sound.hash !== head.hash) return { intact: false, entries, brokenAt: sound.position };
  return { intact: true, entries };
}
