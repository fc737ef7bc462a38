import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import type { Meaning } from '../../../protos/generated/requests.ts';
import { tint } from '../theme.ts';

export type Tone = 'neutral' | 'primary' | 'info' | 'success' | 'warning' | 'error';

/** A status is coloured by what it means, whatever it is called. */
export const MEANING_TONES: Record<Meaning, Tone> = {
  SUBMITTED: 'info',
  IN_PROGRESS: 'primary',
  AWAITING_REQUESTER: 'warning',
  ESCALATED: 'error',
  CLOSED: 'neutral',
};

export function StatusChip({ label, tone = 'neutral' }: { label: string; tone?: Tone }): ReactNode {
  const color = tone === 'neutral' ? 'text.secondary' : `${tone}.main`;
  return (
    <Box
      component="span"
      sx={{
        display: 'inline-block',
        width: 'max-content',
        maxWidth: 200,
        px: 1,
        py: 0.25,
        borderRadius: 0.75,
        bgcolor: tint(color),
        color,
        fontSize: '0.75rem',
        fontWeight: 500,
      }}
    >
      {label}
    </Box>
  );
}

export function ActiveChip({ isActive }: { isActive: boolean }): ReactNode {
  return isActive ? <StatusChip label="Active" tone="success" /> : <StatusChip label="Inactive" />;
}
