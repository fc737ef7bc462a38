import { DuplicateKeyError } from '../../../platform/database/database.ts';
import type { Subscription } from '../../../platform/events/consumer.ts';
import { newId } from '../../../platform/ids.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import type { Desk } from '../desk.ts';
import { insertTemplates } from './queries.ts';

const STARTERS: Record<string, string> = {
  'Ask for details':
    'We could not find you in our records from what you sent. Please tell us the email address, phone number or customer number that you used with {organisation}.',
  'Still working on it': 'We are working on {reference}, and will answer by {dueDate}.',
  'Summary of data attached':
    'Attached is a summary of the personal data that {organisation} holds about you, what we use it for, and who we have shared it with.',
  'Data corrected': 'We have corrected your personal data as you asked.',
  'Data restricted for erasure':
    'We have stopped using your personal data. The law has us keep some records for at least a year after we last used them, and we will erase those when that time is up.',
  'Consent withdrawn':
    'We have recorded that you withdraw your consent, and have stopped using your personal data for the purposes that you named.',
};

/** Gives a new organisation some wording to start from. */
export function starterTemplates({ db }: Desk): Subscription<'organisations.OrganisationCreated'> {
  return {
    name: 'starter-templates',
    types: ['organisations.OrganisationCreated'],
    async handle(events) {
      for (const { organisationId } of events) {
        const templates = Object.entries(STARTERS).map(([name, text]) => ({
          id: newId(),
          name,
          body: `Dear {name},\n\n${text}`,
          version: 1,
        }));
        try {
          await db.transaction((tx) =>
            insertTemplates(tx, trustedScope(organisationId), templates),
          );
        } catch (error) {
          // The event has been here before.
          if (!(error instanceof DuplicateKeyError)) throw error;
        }
      }
    },
  };
}
