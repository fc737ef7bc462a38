import { Stack, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import icon from '../../shared/icon.svg';

export function Brand({ markOnly }: { markOnly?: boolean }): ReactNode {
  return (
    <Stack direction="row" spacing={1.25} sx={{ alignItems: 'center' }}>
      <img src={icon} alt={markOnly ? 'ComplyArk' : ''} width={26} height={26} />
      {!markOnly && (
        <Typography variant="h2" component="span">
          ComplyArk
        </Typography>
      )}
    </Stack>
  );
}
