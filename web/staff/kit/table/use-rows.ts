import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';

/** Reads a list. The rows on screen stay until the next page or filter has arrived. */
export function useRows<Request, Response>(
  name: string,
  read: (request: Request, options: { signal: AbortSignal }) => Promise<Response>,
  request: NoInfer<Request>,
): UseQueryResult<Response> {
  return useQuery({
    queryKey: [name, request],
    queryFn: ({ signal }) => read(request, { signal }),
    placeholderData: keepPreviousData,
  });
}
