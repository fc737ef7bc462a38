import { useSearchParams } from 'react-router';

export const PAGE_SIZES = [25, 50, 100, 200];
const USUAL_PAGE_SIZE = 25;

export interface ListRequest {
  search: string;
  /** A key such as `name`; a leading `-` reverses it. */
  sort: string;
  page: number;
  pageSize: number;
}

export interface ListState<Filter extends string = string> {
  /** What every list call takes. */
  request: ListRequest;
  /** '' where a filter is not set. */
  filters: Record<Filter, string>;
  isFiltered: boolean;
  /** '' unsets. Any change but one of page goes back to the first page. */
  set(
    changes: Partial<Record<Filter | keyof ListRequest, string | number>>,
    options?: { replace?: boolean },
  ): void;
  clearFilters(): void;
}

/** A list's search, filters, sort and page, held in the address so that Back and reload keep them. */
export function useListState<const Filter extends string = never>(
  options: { filters?: Filter[]; sort?: string } = {},
): ListState<Filter> {
  const { filters = [], sort = '' } = options;
  const [params, setParams] = useSearchParams();
  const read = (name: string): string => params.get(name) ?? '';
  const narrowing = ['search', ...filters];

  const set: ListState['set'] = (changes, { replace } = {}) => {
    // Read from the address, because an earlier change may not have been rendered yet.
    const next = new URLSearchParams(location.search);
    next.delete('page');
    for (const [name, value] of Object.entries(changes)) {
      if (value) next.set(name, String(value));
      else next.delete(name);
    }
    setParams(next, { replace, preventScrollReset: !('page' in changes), flushSync: true });
  };

  return {
    request: {
      search: read('search'),
      sort: read('sort') || sort,
      page: /^[1-9]\d{0,5}$/.test(read('page')) ? Number(read('page')) : 1,
      pageSize: PAGE_SIZES.find((size) => String(size) === read('pageSize')) ?? USUAL_PAGE_SIZE,
    },
    filters: Object.fromEntries(filters.map((name) => [name, read(name)])) as Record<
      Filter,
      string
    >,
    isFiltered: narrowing.some(read),
    set,
    clearFilters: () => set(Object.fromEntries(narrowing.map((name) => [name, '']))),
  };
}
