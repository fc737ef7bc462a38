import type { Subscription } from '../../../platform/events/consumer.ts';
import type { Event } from '../../../platform/events/event.ts';
import type { Draft } from '../../../protos/contract.ts';
import { DeliveryService, type Email } from '../../../protos/generated/notifications.ts';
import { organisationsOf } from '../organisations.ts';
import { findResetLink } from '../passwords/queries.ts';
import { resetLinksOf } from '../passwords/reset-links.ts';
import type { Context } from '../tables.ts';
import { findAccount } from '../users/account-queries.ts';
import * as wording from './wording.ts';

const TYPES = [
  'identity.PasswordResetRequested',
  'identity.PasswordChanged',
  'identity.TwoStepChanged',
  'identity.RecoveryCodesRenewed',
] as const;

type Type = (typeof TYPES)[number];

/** Reset links and security notices are sent from our own events, so that none can be lost. */
export function accountMail(context: Context): Subscription<Type> {
  const { db } = context;
  const delivery = context.connect(DeliveryService);
  const organisations = organisationsOf(context);
  const resetLinks = resetLinksOf(context);

  async function letterFor(event: Event<Type>): Promise<wording.Letter | undefined> {
    switch (event.type) {
      case 'identity.PasswordChanged':
        return wording.passwordNotice(event.data.how);
      case 'identity.TwoStepChanged':
        return wording.twoStepNotice(event.data.enabled);
      case 'identity.RecoveryCodesRenewed':
        return wording.recoveryCodesNotice();
      case 'identity.PasswordResetRequested': {
        const link = await findResetLink(db, event.data.linkId);
        const { isActive } = await organisations.standing(event.organisationId);
        if (!link || !isActive) return undefined;
        const url = resetLinks.urlOf(link.id);
        return wording.resetLetter({ url, expiresAt: link.expiresAt }, event.actorId !== '');
      }
    }
  }

  return {
    name: 'account mail',
    types: TYPES,
    async handle(events) {
      const emails: Draft<Email>[] = [];
      for (const event of events) {
        const user = await findAccount(db, event.subjectId);
        const letter = await letterFor(event);
        if (!user?.email || !letter) continue;
        emails.push({
          ...letter,
          key: event.id,
          organisationId: user.organisationId,
          to: user.email,
          footer: `This is about the ComplyArk account ${user.username}.`,
        });
      }
      if (emails.length > 0) await delivery.sendEmails({ emails });
    },
  };
}
