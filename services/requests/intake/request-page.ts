import { trustedScope } from '../../../platform/rpc/scope.ts';
import { sharedLookup } from '../../../platform/sharing.ts';
import type { OrganisationProfile } from '../../../protos/generated/organisations.ts';
import type { Desk } from '../desk.ts';
import { readSettings, type OwnSettings } from '../settings/queries.ts';
import { loadStatuses, type Statuses } from '../statuses/statuses.ts';

export interface PageFacts {
  organisation: OrganisationProfile;
  settings: OwnSettings;
  statuses: Statuses;
}

const SHARED_MILLISECONDS = 250;

/**
 * Runs work with what a request page's key stands for. Calls that overlap share a recent answer.
 * One that comes alone reads afresh, so a replaced link or a new period takes effect at once.
 */
export function requestPages(
  desk: Desk,
): <Result>(key: string, work: (facts: PageFacts) => Promise<Result>) => Promise<Result> {
  const facts = sharedLookup(SHARED_MILLISECONDS, async (key) => {
    const organisation = await desk.organisationAt(key);
    const settings = await readSettings(desk.db, trustedScope(organisation.id));
    return { organisation, settings, statuses: await loadStatuses(desk.db) };
  });
  let underWay = 0;

  return async (key, work) => {
    if (underWay++ === 0) facts.forget(key);
    try {
      return await work(await facts.get(key));
    } finally {
      underWay--;
    }
  };
}
