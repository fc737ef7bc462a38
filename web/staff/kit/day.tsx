import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import { dayIn, formatDay, formatInstant } from '../../shared/dates.ts';
import { useSession } from '../session/session.ts';

/** The day on which an instant fell in the organisation's zone. Hovering gives the time. */
export function Day({ of: instant }: { of: string }): ReactNode {
  const { timeZone } = useSession();
  return (
    <Box
      component="time"
      dateTime={instant}
      title={formatInstant(instant, timeZone)}
      sx={{ whiteSpace: 'nowrap' }}
    >
      {formatDay(dayIn(instant, timeZone))}
    </Box>
  );
}
