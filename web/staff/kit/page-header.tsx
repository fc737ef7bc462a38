import { Box, Link, Stack, Typography } from '@mui/material';
import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link as RouterLink, type To } from 'react-router';

interface PageHeaderProps {
  /** Also names the browser's tab. */
  title: string;
  /** Beside the title, such as a status chip. */
  badge?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  back?: { to: To; label: string };
}

const WRAPPING = { alignItems: 'center', flexWrap: 'wrap' };

export function PageHeader({
  title,
  badge,
  description,
  actions,
  back,
}: PageHeaderProps): ReactNode {
  return (
    <Box sx={{ mb: 3 }}>
      <title>{`${title} · ComplyArk`}</title>
      {back && (
        <Link
          component={RouterLink}
          to={back.to}
          color="textSecondary"
          sx={{ display: 'inline-flex', alignItems: 'center', gap: 0.5, mb: 1 }}
        >
          <ArrowLeft /> {back.label}
        </Link>
      )}
      <Stack direction="row" spacing={2} sx={{ flexWrap: 'wrap', alignItems: 'flex-start' }}>
        <Box sx={{ flex: '1 1 280px', minWidth: 0 }}>
          <Stack direction="row" spacing={1.5} sx={WRAPPING}>
            <Typography variant="h1" sx={{ minWidth: 0 }}>
              {title}
            </Typography>
            {badge}
          </Stack>
          {description && (
            <Typography component="div" color="textSecondary" sx={{ mt: 0.5, maxWidth: 720 }}>
              {description}
            </Typography>
          )}
        </Box>
        {actions && (
          <Stack direction="row" spacing={1} sx={WRAPPING}>
            {actions}
          </Stack>
        )}
      </Stack>
    </Box>
  );
}
