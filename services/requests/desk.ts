/** The service's context, with what it needs from the other services. */
import { dayIn } from '../../platform/calendar.ts';
import { SECOND } from '../../platform/clock.ts';
import type { RpcClient } from '../../platform/rpc/client.ts';
import type { Scope } from '../../platform/rpc/scope.ts';
import type { ServiceContext } from '../../platform/service.ts';
import { sharedLookup } from '../../platform/sharing.ts';
import { FileService } from '../../protos/generated/documents.ts';
import { UserService, type Colleague } from '../../protos/generated/identity.ts';
import {
  OrganisationProfileService,
  type OrganisationProfile,
} from '../../protos/generated/organisations.ts';
import type { StoredFile } from '../../protos/generated/platform.ts';
import type { Tables } from './tables.ts';

export interface Desk extends ServiceContext<Tables> {
  today(timeZone: string): string;
  organisation(scope: Scope): Promise<OrganisationProfile>;
  organisationAt(requestPageKey: string): Promise<OrganisationProfile>;
  /** Oldest account first. Up to two seconds old: enough for names, not for permission. */
  recentColleagues(scope: Scope): Promise<Colleague[]>;
  colleagues(scope: Scope): Promise<Colleague[]>;
  /** Takes the uploads of whoever acts in `scope`. */
  claimFiles(scope: Scope, fileIds: string[], claim: string): Promise<StoredFile[]>;
  readFile: RpcClient<typeof FileService>['readFile'];
}

export function openDesk(context: ServiceContext<Tables>): Desk {
  const profiles = context.connect(OrganisationProfileService);
  const users = context.connect(UserService);
  const files = context.connect(FileService);

  const staff = sharedLookup(
    2 * SECOND,
    async (organisationId) => (await users.listColleagues({ organisationId })).items,
  );

  return {
    ...context,
    today: (timeZone) => dayIn(context.clock.now(), timeZone),
    organisation: (scope) => profiles.findOrganisation({ id: scope.organisationId }),
    organisationAt: (key) => profiles.resolveRequestPage({ key }),
    recentColleagues: (scope) => staff.get(scope.organisationId),
    colleagues({ organisationId }) {
      staff.forget(organisationId);
      return staff.get(organisationId);
    },
    async claimFiles({ organisationId, userId }, fileIds, claim) {
      if (fileIds.length === 0) return [];
      return (await files.claimFiles({ organisationId, uploaderId: userId, fileIds, claim })).files;
    },
    readFile: files.readFile,
  };
}
