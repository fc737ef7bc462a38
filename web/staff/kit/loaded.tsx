import { Box, Button, CircularProgress } from '@mui/material';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { hasCode } from '../../shared/api.ts';
import { EmptyState } from './empty-state.tsx';
import { messageOf } from './message.ts';
import { ForbiddenPage, NotFoundPage } from './problem-pages.tsx';

/** The result of `useQuery`, or just `{ data }` for what is already at hand. */
export interface Source<Data> {
  data: Data | undefined;
  error?: Error | null;
  isFetching?: boolean;
  isPlaceholderData?: boolean;
  refetch?: () => unknown;
}

export function Loading(): ReactNode {
  return (
    <Box sx={{ display: 'grid', placeItems: 'center', py: 8 }}>
      <CircularProgress size={24} aria-label="Loading" />
    </Box>
  );
}

export function LoadFailure({ query }: { query: Source<unknown> }): ReactNode {
  return (
    <div role="alert">
      <EmptyState
        icon={TriangleAlert}
        title="This could not be loaded"
        text={messageOf(query.error)}
        action={
          <Button loading={query.isFetching} onClick={() => query.refetch?.()}>
            Try again
          </Button>
        }
      />
    </div>
  );
}

interface LoadedProps<Data> {
  query: Source<Data>;
  children: (data: Data) => ReactNode;
}

/** Data once shown stays when a later read fails, because a form may be open on it. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (hasCode(query.error, 'NOT_FOUND')) return <NotFoundPage />;
  if (hasCode(query.error, 'FORBIDDEN')) return <ForbiddenPage />;
  return query.error ? <LoadFailure query={query} /> : <Loading />;
}
