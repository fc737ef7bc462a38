/** From what the address says to what the list asks the server. */
import type { Draft } from '../../../../protos/contract.ts';
import type { Profile } from '../../../../protos/generated/identity.ts';
import type {
  CaseState,
  ListCasesRequest,
  RequestType,
} from '../../../../protos/generated/requests.ts';
import { choicesIn } from '../../kit/table/choices-filter.tsx';

export const FILTERS = ['state', 'status', 'assignee', 'type', 'from', 'to'] as const;

export type Filter = (typeof FILTERS)[number];
export type Filters = Record<Filter, string>;

export const ME = 'me';
export const ANYONE = 'anyone';

/** A list opens on the open cases, and a user's on their own. A search looks everywhere. */
export function withDefaults(filters: Filters, search: string, { role }: Profile): Filters {
  return {
    ...filters,
    state: filters.state || (search || filters.status ? 'ALL' : 'OPEN'),
    assignee: filters.assignee || (role === 'ORG_USER' && !search ? ME : ANYONE),
  };
}

export function requestOf(filters: Filters, profile: Profile): Draft<ListCasesRequest> {
  const { state, status, assignee, type, from, to } = filters;
  return {
    state: state as CaseState,
    statusIds: choicesIn(status),
    assigneeId: { [ME]: profile.id, [ANYONE]: '' }[assignee] ?? assignee,
    requestType: (type as RequestType) || undefined,
    from,
    to,
  };
}
