import { DEFAULT_TIME_ZONE } from '../../../platform/calendar.ts';
import { instant } from '../../../platform/clock.ts';
import { conflict, found, invalid, isProblem, stale } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import { changesTo, parse } from '../../../platform/input.ts';
import { serviceFor } from '../../../platform/rpc/caller.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import { AccountService } from '../../../protos/generated/identity.ts';
import type { Organisation, OrganisationService } from '../../../protos/generated/organisations.ts';
import { findIndustry, lockIndustry } from '../industries/queries.ts';
import { newRequestPageKey, requestPageUrl } from '../profile/request-link.ts';
import type { Context, IndustryRow } from '../tables.ts';
import { creation, edit, listing } from './input.ts';
import * as queries from './queries.ts';

function checkIndustry(industry: IndustryRow | undefined): void {
  if (!industry?.isActive) throw invalid('industryId', 'Choose an industry from the list.');
}

export function organisationHandlers(context: Context): Handlers<typeof OrganisationService> {
  const { db, outbox, clock, publicUrl } = context;
  const accounts = context.connect(AccountService);

  function toOrganisation(row: queries.ListedOrganisation): Organisation {
    return {
      ...row,
      industryName: row.industryName ?? '',
      requestPageUrl: requestPageUrl(publicUrl, row.requestPageKey),
      isActive: row.isActive === 1,
    };
  }

  async function organisation(id: string): Promise<Organisation> {
    return toOrganisation(found(await queries.findOrganisation(db, id), 'organisation'));
  }

  return {
    async listOrganisations(request) {
      const { items, total } = await queries.listOrganisations(db, parse(listing, request));
      return { items: items.map(toOrganisation), total };
    },

    getOrganisation: ({ id }) => organisation(id),

    async createOrganisation(request, caller) {
      const input = parse(creation, request);
      checkIndustry(await findIndustry(db, input.industryId));
      const id = newId();

      // The admin comes first, so that an organisation never exists without one. If the save
      // below fails, identity lets a later attempt take the stranded account over.
      const contact = {
        name: input.contactPersonName,
        email: input.contactEmail,
        phone: input.contactPhone,
      };
      const admin = await accounts
        .createFirstAdmin({ organisationId: id, ...contact }, serviceFor(caller))
        .catch((error: unknown) => {
          throw isProblem(error, 'CONFLICT') ? conflict(error.message, 'contactEmail') : error;
        });

      await db.transaction(async (tx) => {
        checkIndustry(await lockIndustry(tx, input.industryId));
        await queries.insertOrganisation(tx, {
          ...input,
          id,
          requestPageKey: newRequestPageKey(),
          timeZone: DEFAULT_TIME_ZONE,
          privacyName: '',
          privacyEmail: '',
          privacyPhone: '',
          isActive: 1,
          createdAt: instant(clock),
          version: 1,
        });
        await outbox.add(
          tx,
          trustedScope(id, caller.userId),
          'organisations.OrganisationCreated',
          id,
        );
      });
      return { organisation: await organisation(id), admin };
    },

    async updateOrganisation({ id, ...request }, caller) {
      const { version, ...input } = parse(edit, request);
      await db.transaction(async (tx) => {
        const stored = found(await queries.findOrganisation(tx, id), 'organisation');
        const changes = changesTo(stored, input);
        if (changes.industryId) checkIndustry(await lockIndustry(tx, changes.industryId));
        if (!(await queries.updateOrganisation(tx, stored, changes, version)))
          throw stale('organisation');
        await outbox.add(
          tx,
          trustedScope(id, caller.userId),
          'organisations.OrganisationUpdated',
          id,
          {
            changedFields: Object.keys(changes),
          },
        );
      });
      return organisation(id);
    },

    async renewRequestLink({ id }, caller) {
      await db.transaction(async (tx) => {
        const stored = found(await queries.findOrganisation(tx, id), 'organisation');
        const changes = { requestPageKey: newRequestPageKey() };
        if (!(await queries.updateOrganisation(tx, stored, changes, stored.version)))
          throw stale('organisation');
        await outbox.add(
          tx,
          trustedScope(id, caller.userId),
          'organisations.RequestLinkRenewed',
          id,
        );
      });
      return organisation(id);
    },

    async getPlatformSummary() {
      const sort = { by: 'createdAt', direction: 'desc' } as const;
      const { items, total } = await queries.listOrganisations(db, { page: 1, pageSize: 5, sort });
      return {
        ...(await queries.countPlatform(db)),
        ...(await accounts.countUsers()),
        organisations: total,
        newest: items.map(toOrganisation),
      };
    },
  };
}
