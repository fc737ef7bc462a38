import { useQuery } from '@tanstack/react-query';

/**
 * The row that a dialog edits. It is read again only after a change or a STALE_VERSION refusal:
 * taking a newer version in silence would let a save overwrite someone else's unseen.
 */
export function useLatest<Row extends { id: string }>(
  row: Row,
  read: () => Promise<{ items: Row[] }>,
): Row {
  const { data } = useQuery({
    queryKey: ['latest', row.id],
    queryFn: async () => (await read()).items.find(({ id }) => id === row.id) ?? row,
    initialData: () => row,
    staleTime: Infinity,
    gcTime: 0,
  });
  return data ?? row;
}
