import { IconButton, Stack, Typography } from '@mui/material';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Select } from '../select.tsx';
import { PAGE_SIZES, type ListState } from './list-state.ts';

const SIZES = PAGE_SIZES.map((size) => ({ value: String(size), label: `${size} a page` }));

function figure(count: number): string {
  return count.toLocaleString('en-IN');
}

export function Pager({ list, total }: { list: ListState; total: number }): ReactNode {
  const { page, pageSize } = list.request;
  const first = (page - 1) * pageSize + 1;
  const last = Math.min(total, page * pageSize);
  return (
    <Stack
      direction="row"
      spacing={0.5}
      sx={{
        alignItems: 'center',
        px: { xs: 2, sm: 2.5 },
        py: 1,
        minHeight: 44,
        borderTop: 1,
        borderColor: 'divider',
      }}
    >
      <Typography variant="body2" color="textSecondary" aria-live="polite" sx={{ flex: 1 }}>
        {figure(first)}–{figure(last)} of {figure(total)}
      </Typography>
      {total > Math.min(...PAGE_SIZES) && (
        <>
          <Select
            options={SIZES}
            value={pageSize}
            onChange={(event) => list.set({ pageSize: event.target.value })}
            inputProps={{ 'aria-label': 'Rows on a page' }}
          />
          <IconButton
            aria-label="Previous page"
            disabled={page === 1}
            onClick={() => list.set({ page: page - 1 })}
          >
            <ChevronLeft />
          </IconButton>
          <IconButton
            aria-label="Next page"
            disabled={last === total}
            onClick={() => list.set({ page: page + 1 })}
          >
            <ChevronRight />
          </IconButton>
        </>
      )}
    </Stack>
  );
}
