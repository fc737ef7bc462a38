import type { Draft } from '../../../protos/contract.ts';
import type { Email } from '../../../protos/generated/notifications.ts';
import type { OrganisationProfile } from '../../../protos/generated/organisations.ts';

export const CODE_MINUTES = 10;

/** The digits stay out of the subject, which shows on a locked phone and in mail servers' logs. */
export function codeMail(organisation: OrganisationProfile, code: string): Draft<Email> {
  const { id, businessName, privacyContact } = organisation;
  const contact = [privacyContact.name, privacyContact.email, privacyContact.phone].filter(Boolean);
  return {
    organisationId: id,
    senderName: businessName,
    replyTo: privacyContact.email,
    subject: `Your confirmation code for ${businessName}`,
    blocks: [
      { paragraph: `Enter this code to confirm your email address with ${businessName}.` },
      { code },
      { paragraph: `It works once, for ${CODE_MINUTES} minutes. Do not share it with anyone.` },
      { paragraph: 'If you did not ask for it, you can ignore this email.' },
    ],
    footer: `For questions about your personal data, contact ${contact.join(', ')}.`,
  };
}
