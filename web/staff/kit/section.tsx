import { Box, Paper, Stack, Typography } from '@mui/material';
import { useId, type ReactNode } from 'react';

interface SectionProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** Lets a table run from edge to edge. */
  flush?: boolean;
  /** On a wide screen, puts the title beside the content, as a page of settings does. */
  split?: boolean;
  children?: ReactNode;
}

const PADDING = { xs: 2, sm: 2.5 };

const SPLIT = {
  display: { lg: 'grid' },
  gridTemplateColumns: '340px minmax(0, 640px)',
  alignItems: 'start',
  columnGap: 2,
};

export function Section({
  title,
  description,
  actions,
  flush,
  split,
  children,
}: SectionProps): ReactNode {
  const titleId = useId();
  const inset = { px: PADDING, pb: PADDING, pt: { lg: split ? 2.5 : 0 } };
  return (
    <Paper
      component="section"
      variant="outlined"
      aria-labelledby={titleId}
      sx={{ minWidth: 0, overflow: 'clip', ...(split && SPLIT) }}
    >
      <Stack
        direction="row"
        spacing={1.5}
        sx={{ p: PADDING, flexWrap: 'wrap', alignItems: 'flex-start' }}
      >
        <Box sx={{ flex: '1 1 200px', minWidth: 0 }}>
          <Typography id={titleId} variant="h2">
            {title}
          </Typography>
          {description && (
            <Typography component="div" color="textSecondary" sx={{ mt: 0.25, maxWidth: 720 }}>
              {description}
            </Typography>
          )}
        </Box>
        {actions}
      </Stack>
      {children && (
        <Box sx={flush ? { borderTop: 1, borderColor: 'divider' } : inset}>{children}</Box>
      )}
    </Paper>
  );
}
