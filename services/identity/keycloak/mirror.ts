/**
 * Keeps the realm in step with our accounts and sessions. What is still to be done follows from
 * our own tables, so no change is missed, and an outage of Keycloak holds up no event.
 */
import { SECOND } from '../../../platform/clock.ts';
import { conflict, isProblem } from '../../../platform/errors.ts';
import type { JobPlan } from '../../../platform/jobs/job.ts';
import type { Context, UserRow } from '../tables.ts';
import { findAccount, findByUsername } from '../users/account-queries.ts';
import type { Admin } from './admin.ts';
import type { Links } from './links.ts';
import * as queries from './queries.ts';

const SESSIONS_AT_ONCE = 20;

export interface Mirror {
  /** Refuses a new account whose username someone else has in the realm. */
  checkFree(username: string): Promise<void>;
  /** Call it after a change to an account or its sessions. What fails is left to `catchUp`. */
  follow(userId: string): Promise<void>;
  catchUp: JobPlan;
}

export function mirrorOf({ db, log }: Context, admin: Admin, links: Links): Mirror {
  const reported = new Set<string>();

  function reportClash(userId: string): void {
    if (reported.has(userId)) return;
    reported.add(userId);
    log.error(
      { userId },
      'this account cannot sign in, because someone else has its username in Keycloak: remove that user there, or take it over with complyark reset-password',
    );
  }

  /** `sent` is what we last copied. Another replica's copy may have landed before or after it. */
  async function copy(userId: string, sent?: UserRow): Promise<void> {
    const user = await findAccount(db, userId);
    const link = await queries.findLink(db, userId);
    if (!link) {
      if (!user) return;
      return (await links.moveIn(user)) ? copy(userId) : reportClash(userId);
    }
    const { subject } = link;
    const copied = sent ?? { version: link.copiedVersion, isActive: link.copiedActive };
    if (user?.version === copied.version) return;

    if (!user?.isActive) await admin.endSessionsOf(subject);
    if (user) {
      const { firstName, lastName, isActive } = user;
      // Only a change is sent, so that a new surname does not undo a block set in Keycloak.
      const enabled = isActive === copied.isActive ? undefined : isActive === 1;
      if (await admin.update(subject, { firstName, lastName, enabled })) {
        await db.transaction((tx) => queries.markCopied(tx, user));
        return copy(userId, user);
      }
    } else await admin.remove(subject);
    await db.transaction((tx) => queries.deleteLink(tx, subject));
    return copy(userId);
  }

  /** Says whether there may be more. */
  async function endOutlivedSessions(userId?: string): Promise<boolean> {
    const sessions = await queries.listOutlived(db, SESSIONS_AT_ONCE, userId);
    for (const { id } of sessions) {
      await admin.endSession(id);
      await db.transaction((tx) => queries.deleteRealmSession(tx, id));
    }
    return sessions.length === SESSIONS_AT_ONCE;
  }

  return {
    async checkFree(username) {
      // Where one of our own accounts has it, saving says so.
      if (await findByUsername(db, username)) return;
      const holder = await admin.findHolder(username);
      if (!holder) return;
      const formerId = holder.attributes?.complyarkId?.[0];
      if (formerId) await copy(formerId);
      if (!(await admin.find(holder.id))) return;
      throw conflict(
        'Someone already has this email address in Keycloak. Use another, or ask whoever runs Keycloak to remove that user.',
        'email',
      );
    },

    async follow(userId) {
      try {
        await copy(userId);
        await endOutlivedSessions(userId);
      } catch (error) {
        log.warn({ err: error, userId }, 'Keycloak will be told of this change later');
      }
    },

    catchUp: {
      name: 'keycloak',
      every: 15 * SECOND,
      async run(stopping) {
        for (const userId of await queries.listUncopied(db)) {
          if (stopping.aborted) return false;
          await copy(userId).catch((error: unknown) => {
            if (isProblem(error, 'UNAVAILABLE')) throw error;
            log.error({ err: error, userId }, 'Keycloak refused an account');
          });
        }
        return endOutlivedSessions();
      },
    },
  };
}
