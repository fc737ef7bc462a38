import { LRUCache } from 'lru-cache';
import { PLATFORM } from '../../platform/crypto/keyring.ts';
import { isProblem } from '../../platform/errors.ts';
import {
  OrganisationProfileService,
  type OrganisationProfile,
} from '../../protos/generated/organisations.ts';
import type { Context } from './tables.ts';

/**
 * While the organisations service is down, nothing about an organisation can change, so its last
 * answer keeps that organisation's staff at work.
 */
const lastAnswers = new LRUCache<string, OrganisationProfile>({ max: 10_000 });

/** What the organisations service says at this moment. */
export interface Organisations {
  find(id: string): Promise<OrganisationProfile | undefined>;
  byRequestPage(key: string): Promise<OrganisationProfile>;
  /** Whether its people may be signed in, and their zone. The platform's own always may. */
  standing(id: string): Promise<{ isActive: boolean; timeZone: string }>;
}

export function organisationsOf({ connect }: Context): Organisations {
  const profiles = connect(OrganisationProfileService);

  async function find(id: string): Promise<OrganisationProfile | undefined> {
    if (id === PLATFORM) return undefined;
    try {
      const profile = await profiles.findOrganisation({ id });
      lastAnswers.set(id, profile);
      return profile;
    } catch (error) {
      if (isProblem(error, 'NOT_FOUND')) return undefined;
      if (isProblem(error, 'UNAVAILABLE') && lastAnswers.has(id)) return lastAnswers.get(id);
      throw error;
    }
  }

  return {
    find,
    byRequestPage: (key) => profiles.resolveRequestPage({ key }),
    standing: async (id) => (await find(id)) ?? { isActive: id === PLATFORM, timeZone: '' },
  };
}
