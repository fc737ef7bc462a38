import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { IndustryService, type Industry } from '../../../../protos/generated/organisations.ts';
import { api } from '../../../shared/api.ts';
import { readAll } from '../../kit/read-all.ts';

export const industries = api(IndustryService);

export function useAllIndustries(): UseQueryResult<Industry[]> {
  return useQuery({
    queryKey: ['all-industries'],
    queryFn: () => readAll(industries.listIndustries),
  });
}
