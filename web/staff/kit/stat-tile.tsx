import { Box, Paper, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { Link, type To } from 'react-router';
import { tint } from '../theme.ts';
import type { Tone } from './status-chip.tsx';

interface StatTileProps {
  label: string;
  value: number | string;
  note?: string;
  /** The list behind the figure. */
  to?: To;
  tone?: Tone;
  /** Set when the list on this page is the one behind the figure. */
  selected?: boolean;
}

export function StatTile({
  label,
  value,
  note,
  to,
  tone = 'neutral',
  selected,
}: StatTileProps): ReactNode {
  return (
    <Paper
      {...(to && { component: Link, to })}
      variant="outlined"
      aria-current={selected || undefined}
      sx={{
        display: 'block',
        px: 2,
        py: 1.5,
        textDecoration: 'none',
        '&[href]:hover, &[aria-current]': { borderColor: 'primary.main' },
        '&[aria-current]': { bgcolor: tint('primary.main', 6) },
      }}
    >
      <Typography variant="body2" color="textSecondary" sx={{ fontWeight: 500 }}>
        {label}
      </Typography>
      <Typography
        variant="h1"
        component="p"
        color={tone === 'neutral' ? 'textPrimary' : tone}
        sx={{ mt: 0.25 }}
      >
        {value.toLocaleString('en-IN')}
      </Typography>
      {note && (
        <Typography variant="body2" color="textSecondary">
          {note}
        </Typography>
      )}
    </Paper>
  );
}

/** Lays tiles out in as many columns as fit. */
export function StatTiles({ children }: { children: ReactNode }): ReactNode {
  return (
    <Box
      sx={{
        display: 'grid',
        gap: 1.5,
        gridTemplateColumns: 'repeat(auto-fit, minmax(130px, 1fr))',
      }}
    >
      {children}
    </Box>
  );
}
