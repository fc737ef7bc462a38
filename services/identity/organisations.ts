import { PLATFORM } from '../../platform/crypto/keyring.ts';
import { isProblem } from '../../platform/errors.ts';
import {
  OrganisationProfileService,
  type OrganisationProfile,
} from '../../protos/generated/organisations.ts';
import type { Context } from './tables.ts';

/** What the organisations service says at this moment. Nothing is cached. */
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
      return await profiles.findOrganisation({ id });
    } catch (error) {
      if (isProblem(error, 'NOT_FOUND')) return undefined;
      throw error;
    }
  }

  return {
    find,
    byRequestPage: (key) => profiles.resolveRequestPage({ key }),
    standing: async (id) => (await find(id)) ?? { isActive: id === PLATFORM, timeZone: '' },
  };
}
