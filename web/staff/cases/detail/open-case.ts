import {
  keepPreviousData,
  useQuery,
  useQueryClient,
  type UseQueryResult,
} from '@tanstack/react-query';
import { createContext, use } from 'react';
import { useLocation } from 'react-router';
import { CaseService, type Case, type CaseId } from '../../../../protos/generated/requests.ts';
import { api, hasCode } from '../../../shared/api.ts';

export interface OpenCase {
  record: Case;
  /** What every call about it takes. */
  target: CaseId;
  /** Shows the case that a change gives back. */
  apply(change: Promise<Case>): Promise<void>;
}

export const OpenCaseContext = createContext<OpenCase | undefined>(undefined);

export function useOpenCase(): OpenCase {
  const openCase = use(OpenCaseContext);
  if (!openCase) throw new Error('Only a part of the case page has an open case.');
  return openCase;
}

/** Each of these means that the case is no longer as the page shows it. */
const OVERTAKEN = ['STALE_VERSION', 'CONFLICT', 'FORBIDDEN'];

/**
 * Every reading of a case goes into the audit trail. So it is read when a person opens it or asks,
 * and never on a timer, on focus or after a change.
 */
export function useCaseQuery(target: CaseId): {
  query: UseQueryResult<Case>;
  apply: OpenCase['apply'];
} {
  const queries = useQueryClient();
  // Following a notification about the case on screen counts as opening it again.
  const queryKey = ['case', target, useLocation().key];
  const query = useQuery({
    queryKey,
    queryFn: () => api(CaseService).getCase(target),
    staleTime: ({ state }) => (state.data ? 'static' : 0),
    gcTime: 0,
    placeholderData: keepPreviousData,
  });

  async function apply(change: Promise<Case>): Promise<void> {
    try {
      queries.setQueryData(queryKey, await change);
    } catch (error) {
      if (OVERTAKEN.some((code) => hasCode(error, code))) await query.refetch();
      throw error;
    }
  }

  return { query, apply };
}
