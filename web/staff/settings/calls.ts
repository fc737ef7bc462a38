import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import {
  OrganisationProfileService,
  type OrganisationProfile,
} from '../../../protos/generated/organisations.ts';
import {
  DeskSettingsService,
  type DeskSettings,
  type UpdateDeskSettingsRequest,
} from '../../../protos/generated/requests.ts';
import { api } from '../../shared/api.ts';
import { WHILE_EDITED } from '../kit/form/use-latest.ts';

export const ownOrganisation = api(OrganisationProfileService);
const desk = api(DeskSettingsService);

export function useOwnOrganisation(): UseQueryResult<OrganisationProfile> {
  return useQuery({
    queryKey: ['settings', 'organisation'],
    queryFn: () => ownOrganisation.getOwnOrganisation(),
    ...WHILE_EDITED,
  });
}

export function useDeskSettings(): UseQueryResult<DeskSettings> {
  return useQuery({
    queryKey: ['settings', 'desk'],
    queryFn: () => desk.getDeskSettings(),
    ...WHILE_EDITED,
  });
}

/** The server replaces the settings whole, so a change to one part carries the rest. */
export function changeDeskSettings(
  { version, requestPeriod, grievancePeriod, identifiers }: DeskSettings,
  changes: Partial<UpdateDeskSettingsRequest>,
): Promise<DeskSettings> {
  return desk.updateDeskSettings({
    version,
    requestPeriod,
    grievancePeriod,
    identifiers,
    ...changes,
  });
}
