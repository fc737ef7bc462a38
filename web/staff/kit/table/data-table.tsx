import { Box, Button, LinearProgress, Paper, Skeleton, Stack } from '@mui/material';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Navigate, useSearchParams } from 'react-router';
import { hasCode } from '../../../shared/api.ts';
import { EmptyState, type EmptyStateProps } from '../empty-state.tsx';
import { LoadFailure, type Source } from '../loaded.tsx';
import { Pager } from './pager.tsx';
import { Rows, type RowsProps } from './rows.tsx';
import { TableFrame } from './table-frame.tsx';

export type { Column } from './rows.tsx';

interface DataTableProps<Row> extends RowsProps<Row> {
  query: Source<{ items: Row[]; total?: number }>;
  /** Shown when there are no rows and no filter is to blame. */
  empty: EmptyStateProps;
  /** Controls from filters.tsx. */
  filters?: ReactNode;
  /** Above the rows, such as what to do with those selected. */
  banner?: ReactNode;
  /** Leaves out the border, for a table inside a flush section. */
  bare?: boolean;
}

function Placeholder(): ReactNode {
  return (
    <Stack role="progressbar" aria-label="Loading" spacing={2} sx={{ p: 2 }}>
      {['40%', '90%', '75%', '85%'].map((width) => (
        <Skeleton key={width} width={width} />
      ))}
    </Stack>
  );
}

/** For a page that is past the end, as after deleting its only row. */
function ToPage({ page }: { page: number }): ReactNode {
  const [params] = useSearchParams();
  const next = new URLSearchParams(params);
  next.set('page', String(page));
  return <Navigate replace to={`?${next}`} />;
}

function Content<Row extends { id: string }>({
  query,
  empty,
  ...table
}: DataTableProps<Row>): ReactNode {
  const { list } = table;
  if (hasCode(query.error, 'VALIDATION_ERROR')) {
    const reset = (
      <Button component={Link} to=".">
        Reset the list
      </Button>
    );
    return (
      <EmptyState
        icon={SearchX}
        title="These filters cannot be used"
        text={query.error.message}
        action={reset}
      />
    );
  }
  if (!query.data) return query.error ? <LoadFailure query={query} /> : <Placeholder />;

  const { items, total = items.length } = query.data;
  if (items.length > 0) {
    return (
      <>
        <TableFrame>
          <Rows rows={items} {...table} />
        </TableFrame>
        {list && <Pager list={list} total={total} />}
      </>
    );
  }
  if (query.isPlaceholderData) return <Placeholder />;
  const lastPage = list ? Math.ceil(total / list.request.pageSize) : 0;
  if (list && total > 0 && list.request.page > lastPage) return <ToPage page={lastPage} />;
  if (!list?.isFiltered) return <EmptyState {...empty} />;
  return (
    <EmptyState
      icon={SearchX}
      title="Nothing matches"
      text="Try other words, or clear the filters."
    />
  );
}

export function DataTable<Row extends { id: string }>(props: DataTableProps<Row>): ReactNode {
  const { query, list, filters, banner, bare } = props;
  return (
    <Paper
      variant="outlined"
      sx={{ overflow: 'clip', ...(bare && { border: 0, borderRadius: 0 }) }}
    >
      {filters && (
        <Stack
          role="search"
          direction="row"
          spacing={1}
          sx={{
            px: { xs: 2, sm: 2.5 },
            py: 2,
            flexWrap: 'wrap',
            borderBottom: 1,
            borderColor: 'divider',
          }}
        >
          {filters}
          {list?.isFiltered && (
            <Button variant="text" onClick={list.clearFilters}>
              Clear filters
            </Button>
          )}
        </Stack>
      )}
      {banner}
      <Box sx={{ position: 'relative' }}>
        {query.isPlaceholderData && (
          <LinearProgress
            aria-label="Loading"
            sx={{ position: 'absolute', inset: '0 0 auto', height: 2 }}
          />
        )}
        <Content {...props} />
      </Box>
    </Paper>
  );
}
