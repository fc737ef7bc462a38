import { Box, Stack, Typography } from '@mui/material';
import { Inbox, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

export interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  /** Says what the next step is. */
  text?: ReactNode;
  action?: ReactNode;
  /** Set when this is all that the page holds, to make the title its heading. */
  isPage?: boolean;
}

export function EmptyState({
  icon: Icon = Inbox,
  title,
  text,
  action,
  isPage,
}: EmptyStateProps): ReactNode {
  return (
    <Stack
      spacing={0.5}
      sx={{ alignItems: 'center', textAlign: 'center', px: 2, py: isPage ? 12 : 5 }}
    >
      <Box
        sx={{
          display: 'flex',
          p: 1.5,
          mb: 1,
          borderRadius: '50%',
          bgcolor: 'action.hover',
          color: 'text.secondary',
        }}
      >
        <Icon />
      </Box>
      {isPage && <title>{`${title} · ComplyArk`}</title>}
      <Typography variant={isPage ? 'h1' : 'h3'} component={isPage ? 'h1' : 'p'}>
        {title}
      </Typography>
      {text && (
        <Typography color="textSecondary" sx={{ maxWidth: 420 }}>
          {text}
        </Typography>
      )}
      {action && <Box sx={{ mt: 1.5 }}>{action}</Box>}
    </Stack>
  );
}
