import { Typography } from '@mui/material';
import type { ReactNode } from 'react';

/** A cell with a quieter second line, such as a name over an email address. */
export function TwoLines({ children, note }: { children: ReactNode; note: ReactNode }): ReactNode {
  return (
    <>
      {children}
      <Typography variant="body2" component="span" color="textSecondary" sx={{ display: 'block' }}>
        {note}
      </Typography>
    </>
  );
}
