/** How long someone waits after a run of wrong passwords or codes. Times are in milliseconds. */
import { DAY, HOUR, MINUTE, SECOND } from '../../../platform/clock.ts';

const FIRST_WAIT = 15 * SECOND;
const LONGEST_WAIT = 15 * MINUTE;

export interface Limit {
  freeTries: number;
  /** How long a streak is remembered, counted from its first failure or its latest. */
  memory: number;
  from: 'first' | 'latest';
}

/** One username from one address. */
export const PER_SOURCE: Limit = { freeTries: 5, memory: DAY, from: 'latest' };

/** One username from all unfamiliar addresses. One address is slowed too much to reach it. */
export const PER_USERNAME: Limit = { freeTries: 20, memory: HOUR, from: 'first' };

export interface Streak {
  failures: number;
  waitUntil: string;
  expiresAt: string;
}

export function waitAfter(failures: number, { freeTries }: Limit): number {
  if (failures < freeTries) return 0;
  return Math.min(FIRST_WAIT * 2 ** (failures - freeTries), LONGEST_WAIT);
}

/** The streak after one more failure. `streak` is absent, or has not expired. */
export function lengthened(streak: Streak | undefined, limit: Limit, now: number): Streak {
  const failures = (streak?.failures ?? 0) + 1;
  const waitUntil = now + waitAfter(failures, limit);
  const forgetAt =
    streak && limit.from === 'first' ? Date.parse(streak.expiresAt) : now + limit.memory;
  return {
    failures,
    waitUntil: new Date(waitUntil).toISOString(),
    expiresAt: new Date(Math.max(forgetAt, waitUntil)).toISOString(),
  };
}

export function secondsToWait(streak: Streak | undefined, limit: Limit, now: number): number {
  // Going by the count as well means that a replica whose clock lags takes no free try away.
  if (!streak || streak.failures < limit.freeTries) return 0;
  return Math.max(0, Math.ceil((Date.parse(streak.waitUntil) - now) / SECOND));
}
