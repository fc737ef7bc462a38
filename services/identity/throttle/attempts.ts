/** Slows guessing. It goes by the username as typed, so it treats unknown ones no differently. */
import { DAY, instant, type Clock } from '../../../platform/clock.ts';
import { PLATFORM } from '../../../platform/crypto/keyring.ts';
import { rateLimited } from '../../../platform/errors.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Claimant, Context, Db, Tx } from '../tables.ts';
import { takeTurn } from '../turns/queries.ts';
import * as queries from './queries.ts';
import {
  lengthened,
  PER_SOURCE,
  PER_USERNAME,
  secondsToWait,
  type Limit,
  type Streak,
} from './rules.ts';

const ANY_SOURCE = '*';
const FAMILIAR_FOR = 30 * DAY;

interface Tally {
  key: Claimant;
  limit: Limit;
  streak?: Streak;
}

export interface Attempt {
  /**
   * Runs `judge` in a transaction, unless the attempts that got there first have used up the
   * tries: then a right guess and a wrong one are refused alike, so guessing in parallel gains
   * nothing. False counts as a failure, true ends the streak, and throwing does neither.
   */
  settle(judge: (tx: Tx) => Promise<boolean>): Promise<boolean>;
}

export async function claimantOf(
  { keyring }: Context,
  username: string,
  { clientAddress }: Caller,
): Promise<Claimant> {
  const vault = await keyring.vaultOf(PLATFORM);
  return { usernameHash: vault.hash(username), source: vault.hash(clientAddress) };
}

/** Refuses a claimant who must wait, or else gives the tallies that a failure would add to. */
async function admit(db: Db, clock: Clock, claimant: Claimant): Promise<Tally[]> {
  const now = instant(clock);
  const tallies: Tally[] = [{ key: claimant, limit: PER_SOURCE }];
  // Strangers, however many, cannot shut the owner out of a place they have signed in from.
  if (!(await queries.isFamiliar(db, claimant, now))) {
    tallies.push({ key: { ...claimant, source: ANY_SOURCE }, limit: PER_USERNAME });
  }
  for (const tally of tallies) tally.streak = await queries.findStreak(db, tally.key, now);

  const waits = tallies.map(({ streak, limit }) => secondsToWait(streak, limit, Date.parse(now)));
  const wait = Math.max(...waits);
  if (wait > 0) throw rateLimited('There have been too many failed attempts.', wait);
  return tallies;
}

function takeTurnOf(tx: Tx, { usernameHash }: Claimant): Promise<void> {
  return takeTurn(tx, `attempt ${usernameHash}`);
}

/** Call it before hashing, so that someone who must wait costs us little. */
export async function beginAttempt(
  context: Context,
  username: string,
  caller: Caller,
): Promise<Attempt> {
  const { db, clock } = context;
  const claimant = await claimantOf(context, username, caller);
  await admit(db, clock, claimant);

  return {
    settle: (judge) =>
      db.transaction(async (tx) => {
        await takeTurnOf(tx, claimant);
        const tallies = await admit(tx, clock, claimant);
        if (await judge(tx)) {
          await queries.deleteStreak(tx, claimant);
          await queries.saveFamiliar(tx, claimant, instant(clock, FAMILIAR_FOR));
          return true;
        }
        const now = clock.now().getTime();
        for (const { key, limit, streak } of tallies) {
          await queries.saveStreak(tx, { ...key, ...lengthened(streak, limit, now) });
        }
        return false;
      }),
  };
}

/** Ends every wait on the username, for someone who has proved another way that it is theirs. */
export async function forgive(tx: Tx, clock: Clock, claimant: Claimant): Promise<void> {
  await takeTurnOf(tx, claimant);
  await queries.deleteStreaksOf(tx, claimant.usernameHash);
  await queries.saveFamiliar(tx, claimant, instant(clock, FAMILIAR_FOR));
}
