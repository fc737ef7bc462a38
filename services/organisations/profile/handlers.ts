import { z } from 'zod';
import { isTimeZone } from '../../../platform/calendar.ts';
import { found, invalid, stale } from '../../../platform/errors.ts';
import { changesTo, email, line, optionalPhone, parse, version } from '../../../platform/input.ts';
import { scopeOf, trustedScope, type Scope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type {
  OrganisationProfile,
  OrganisationProfileService,
} from '../../../protos/generated/organisations.ts';
import { updateOrganisation } from '../onboarding/queries.ts';
import type { Context, OrganisationRow } from '../tables.ts';
import * as queries from './queries.ts';
import { requestPageUrl } from './request-link.ts';

const edit = z.object({
  version,
  timeZone: z.string().refine(isTimeZone, 'Choose a time zone like Asia/Kolkata.').optional(),
  privacyContact: z
    .object({ name: line('the name of the privacy contact', 100), email, phone: optionalPhone })
    .optional(),
});

export function profileHandlers({
  db,
  outbox,
  publicUrl,
}: Context): Handlers<typeof OrganisationProfileService> {
  function toProfile(row: OrganisationRow): OrganisationProfile {
    return {
      ...row,
      requestPageUrl: requestPageUrl(publicUrl, row.requestPageKey),
      isActive: row.isActive === 1,
      // The contact person's phone was given to us, not to the public, so it is not the fallback.
      privacyContact: {
        name: row.privacyName || row.contactPersonName,
        email: row.privacyEmail || row.contactEmail,
        phone: row.privacyPhone,
      },
    };
  }

  async function profile(scope: Scope): Promise<OrganisationProfile> {
    return toProfile(found(await queries.findOwn(db, scope), 'organisation'));
  }

  return {
    getOwnOrganisation: (_request, caller) => profile(scopeOf(caller)),

    findOrganisation: ({ id }) => profile(trustedScope(id)),

    async resolveRequestPage({ key }) {
      if (!key) throw invalid('organisationKey', 'Send the key from the link of the request page.');
      return toProfile(
        found(await queries.findActiveByKey(db, key.trim().toLowerCase()), 'request page'),
      );
    },

    async updateOwnOrganisation(request, caller) {
      const scope = scopeOf(caller);
      const { version, timeZone, privacyContact } = parse(edit, request);
      await db.transaction(async (tx) => {
        const stored = found(await queries.findOwn(tx, scope), 'organisation');
        const changes = changesTo(stored, {
          timeZone,
          privacyName: privacyContact?.name,
          privacyEmail: privacyContact?.email,
          privacyPhone: privacyContact?.phone,
        });
        if (!(await updateOrganisation(tx, stored, changes, version))) throw stale('organisation');
        await outbox.add(tx, scope, 'organisations.OrganisationUpdated', stored.id, {
          changedFields: Object.keys(changes),
        });
      });
      return profile(scope);
    },
  };
}
