/** From what a list was asked for to what its queries take. */
import { z } from 'zod';
import { addDays } from '../../../platform/calendar.ts';
import type { Paging } from '../../../platform/database/queries.ts';
import type { Flag } from '../../../platform/database/schema.ts';
import { listInput, optionalDay, parse, sortInput, type Sort } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type {
  CaseKind,
  CaseState,
  ListCasesRequest,
  RequestType,
} from '../../../protos/generated/requests.ts';
import { DUE_SOON_DAYS } from '../cases/deadlines.ts';
import { kindOf } from '../cases/kinds.ts';
import type { Desk } from '../desk.ts';
import type { Search } from '../search/queries.ts';
import { sequencesSought } from '../search/references.ts';
import { readingsOf } from '../search/terms.ts';

const SORT_KEYS = [
  'receivedOn',
  'dueOn',
  'updatedAt',
  'reference',
  'requestType',
  'status',
] as const;

export type CaseSort = Sort<(typeof SORT_KEYS)[number]>;

export interface CaseFilter {
  kind: CaseKind;
  isOpen?: Flag;
  statusIds?: string[];
  assigneeId?: string;
  requestType?: RequestType;
  /** First and last days, both included. */
  receivedFrom?: string;
  receivedTo?: string;
  /** These two go with `isOpen: 1`. */
  dueFrom?: string;
  dueTo?: string;
  search?: Search;
}

export interface Listing {
  filter: CaseFilter;
  sort: CaseSort;
  paging: Paging;
}

const listing = listInput
  .extend({
    sort: sortInput(SORT_KEYS, '-receivedOn'),
    statusIds: z.array(z.string()).max(50, 'Choose at most 50 statuses.'),
    from: optionalDay,
    to: optionalDay,
  })
  .refine(({ from, to }) => !from || !to || from <= to, {
    path: ['to'],
    error: 'The last day cannot be before the first.',
  });

export function inState(state: CaseState, today: string): Omit<CaseFilter, 'kind'> {
  const filters = {
    OPEN: { isOpen: 1 },
    OVERDUE: { isOpen: 1, dueTo: addDays(today, -1) },
    DUE_SOON: { isOpen: 1, dueFrom: today, dueTo: addDays(today, DUE_SOON_DAYS) },
    CLOSED: { isOpen: 0 },
    ALL: {},
  } as const;
  return filters[state];
}

export async function readListing(
  desk: Desk,
  caller: Caller,
  request: ListCasesRequest,
): Promise<Listing> {
  const { search, sort, statusIds, from, to, ...paging } = parse(listing, request);
  const kind = kindOf(request.collection);
  const today = desk.today(caller.timeZone);
  const state = request.state ?? (search || statusIds.length > 0 ? 'ALL' : 'OPEN');
  const filter: CaseFilter = {
    kind,
    statusIds,
    assigneeId: request.assigneeId,
    requestType: request.requestType,
    receivedFrom: from,
    receivedTo: to,
    ...inState(state, today),
  };
  if (search) {
    filter.search = {
      readings: readingsOf(await desk.keyring.vaultOf(caller.organisationId), search),
      sequences: sequencesSought(search, kind, Number(today.slice(0, 4))),
    };
  }
  return { filter, sort, paging };
}
