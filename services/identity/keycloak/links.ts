/** Ties each account to one realm user, by subject. A matching name or email address proves nothing. */
import { newId } from '../../../platform/ids.ts';
import { deleteSessionsOf } from '../sessions/queries.ts';
import type { Context, UserRow } from '../tables.ts';
import { takeTurn } from '../turns/queries.ts';
import { deleteRecoveryCodes } from '../two-step/queries.ts';
import type { Admin } from './admin.ts';
import * as queries from './queries.ts';
import { realmUserFor, type RealmUser } from './realm-user.ts';

export interface Links {
  /** Moves an account into the realm. Undefined if someone else there has its username. */
  moveIn(user: UserRow): Promise<string | undefined>;
  /** The account's realm user, made afresh if there is none or it was deleted there. */
  realmUserOf(user: UserRow): Promise<RealmUser | undefined>;
  /** Makes whoever has the username in the realm the account's user. For the operator alone. */
  takeOver(user: UserRow): Promise<RealmUser | undefined>;
}

/** Stands in the place of a hash, and matches no password. Each password gets a new one. */
export function keptInKeycloak(): string {
  return `keycloak ${newId()}`;
}

export function linksOf({ db, keyring }: Context, admin: Admin): Links {
  /** From here on only Keycloak lets the user in, so whatever did so before is erased. */
  function link(user: UserRow, subject: string, copiedVersion: number): Promise<void> {
    const { id: userId, isActive: copiedActive } = user;
    return db.transaction(async (tx) => {
      await takeTurn(tx, `link ${userId}`);
      if (await queries.findLink(tx, userId)) return;
      await queries.insertLink(tx, { userId, subject, copiedVersion, copiedActive });
      const erased = { passwordHash: keptInKeycloak(), twoStepSecret: null };
      await queries.updateCredentials(tx, userId, erased);
      await deleteRecoveryCodes(tx, userId);
      await deleteSessionsOf(tx, userId);
    });
  }

  async function moveIn(user: UserRow): Promise<string | undefined> {
    const vault = await keyring.vaultOf(user.organisationId);
    const sealed = user.twoStepEnabled ? user.twoStepSecret : null;
    const secret = sealed ? vault.open<string>(sealed, user.id) : undefined;
    const created = await admin.create(realmUserFor(user, secret));
    if (created) {
      await link(user, created, user.version);
      return created;
    }
    // Another replica may have made it, or an earlier try that broke off, from who knows what version.
    const holder = await admin.findHolder(user.username);
    if (holder?.attributes?.complyarkId?.[0] !== user.id) return undefined;
    await link({ ...user, isActive: holder.enabled ? 1 : 0 }, holder.id, 0);
    return holder.id;
  }

  return {
    moveIn,

    async realmUserOf(user) {
      const known = await queries.findLink(db, user.id);
      const realmUser = known && (await admin.find(known.subject));
      if (realmUser) return realmUser;
      if (known) await db.transaction((tx) => queries.deleteLink(tx, known.subject));
      const subject = await moveIn(user);
      return subject ? admin.find(subject) : undefined;
    },

    async takeOver(user) {
      const holder = await admin.findHolder(user.username);
      if (!holder || (await queries.findBySubject(db, holder.id))) return undefined;
      // A deleted account's link to it may still be waiting to be cleared.
      await db.transaction((tx) => queries.deleteLink(tx, holder.id));
      await link(user, holder.id, 0);
      return holder;
    },
  };
}
