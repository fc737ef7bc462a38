import { useQuery } from '@tanstack/react-query';

/**
 * Options for a query that a form edits. It is read again only after a change or a STALE_VERSION
 * refusal: taking a newer version in silence would let a save overwrite someone else's unseen.
 */
export const WHILE_EDITED = { staleTime: Infinity, gcTime: 0 };

/** The row that a dialog edits, found again among those that `read` gives. */
export function useLatest<Row extends { id: string }>(row: Row, read: () => Promise<Row[]>): Row {
  const { data } = useQuery({
    queryKey: ['latest', row.id],
    queryFn: async () => (await read()).find(({ id }) => id === row.id) ?? row,
    initialData: () => row,
    ...WHILE_EDITED,
  });
  return data ?? row;
}
