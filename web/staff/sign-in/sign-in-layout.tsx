import { Box, Link, Paper, Stack, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { Link as RouterLink } from 'react-router';
import { PageHeader } from '../kit/page-header.tsx';
import { Brand } from '../shell/brand.tsx';
import { ThemeToggle } from '../shell/theme-toggle.tsx';

interface SignInLayoutProps {
  title: string;
  description?: ReactNode;
  children?: ReactNode;
  footer?: ReactNode;
}

/** The frame of the pages that come before a portal. */
export function SignInLayout({
  title,
  description,
  children,
  footer,
}: SignInLayoutProps): ReactNode {
  return (
    <Box
      component="main"
      sx={{ maxWidth: 440, mx: 'auto', px: 2, pt: { xs: 4, sm: '14vh' }, pb: 4 }}
    >
      <Stack direction="row" sx={{ justifyContent: 'space-between', mb: 2, pl: 0.5 }}>
        <Brand />
        <ThemeToggle />
      </Stack>
      <Paper variant="outlined" sx={{ p: { xs: 3, sm: 4 } }}>
        <PageHeader title={title} description={description} />
        {children}
      </Paper>
      <Typography sx={{ mt: 2.5, textAlign: 'center' }}>{footer}</Typography>
    </Box>
  );
}

export function PageLink({ to, children }: { to: string; children: ReactNode }): ReactNode {
  return (
    <Link component={RouterLink} to={to}>
      {children}
    </Link>
  );
}
