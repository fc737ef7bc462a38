/** The statuses and people that cases can be given. */
import { queryOptions, useQuery } from '@tanstack/react-query';
import { UserService, type Colleague } from '../../../protos/generated/identity.ts';
import { StatusService, type Status } from '../../../protos/generated/requests.ts';
import { api } from '../../shared/api.ts';
import { readAll } from '../kit/read-all.ts';
import type { Option } from '../kit/select.tsx';
import { useSession } from '../session/session.ts';

export const statusesQuery = queryOptions({
  queryKey: ['case-statuses'],
  queryFn: () => readAll(api(StatusService).listCaseStatuses),
});

export function useStatuses(): Status[] {
  return useQuery(statusesQuery).data ?? [];
}

export function useColleagues(): Colleague[] {
  const organisationId = useSession().profile.organisation?.id;
  const { data } = useQuery({
    queryKey: ['colleagues'],
    queryFn: () => api(UserService).listColleagues({ organisationId }),
  });
  return (data?.items ?? []).toSorted((one, other) => one.name.localeCompare(other.name));
}

/** Someone who may only read can hold a case, and the label warns of it. */
export function useAssigneeOptions(): Option[] {
  return useColleagues()
    .filter(({ isActive }) => isActive)
    .map(({ id, name, canEdit }) => ({ value: id, label: canEdit ? name : `${name} (read only)` }));
}
