/** Emails each user their new notifications: the first at once, then gathered once a minute. */
import { instant, MINUTE } from '../../../platform/clock.ts';
import { trustedScope, type Scope } from '../../../platform/rpc/scope.ts';
import { sharedLookup } from '../../../platform/sharing.ts';
import { UserService } from '../../../protos/generated/identity.ts';
import { insertMails } from '../mail/queries.ts';
import { sealedMail } from '../mail/queue.ts';
import type { Context, InboxRow, MailRow } from '../tables.ts';
import { digestLetter, MAX_LISTED } from './digest-letter.ts';
import * as queries from './queries.ts';

const QUIET_TIME = MINUTE;

function ownerOf({ organisationId, userId }: InboxRow): Scope {
  return trustedScope(organisationId, userId);
}

export function digestSender(context: Context): () => Promise<boolean> {
  const { db, clock, publicUrl } = context;
  const users = context.connect(UserService);
  const colleagues = sharedLookup(0, (organisationId) => users.listColleagues({ organisationId }));

  /** Nothing for a user who has left or been deactivated. */
  async function mailFor(inbox: InboxRow): Promise<MailRow | undefined> {
    const { items } = await colleagues.get(inbox.organisationId);
    const user = items.find(({ id }) => id === inbox.userId);
    if (!user?.isActive) return undefined;

    const listed = await queries.newestToEmail(db, ownerOf(inbox), inbox, MAX_LISTED);
    if (listed.length === 0) return undefined;
    const total = inbox.lastPosition - inbox.emailedUpTo;
    const letter = digestLetter({ to: user.email, publicUrl, listed, total });
    return sealedMail(context, inbox.organisationId, letter);
  }

  return async () => {
    const inboxes = await queries.inboxesToEmail(db, instant(clock));
    if (inboxes.length === 0) return false;
    const mails = await Promise.all(inboxes.map(mailFor));
    const quietUntil = instant(clock, QUIET_TIME);

    await db.transaction(async (tx) => {
      for (const [at, inbox] of inboxes.entries()) {
        const isOurs = await queries.markEmailed(tx, ownerOf(inbox), inbox, quietUntil);
        const mail = mails[at];
        if (isOurs && mail) await insertMails(tx, [mail]);
      }
    });
    return true;
  };
}
