/** Small pieces that several sections of the case page use. */
import { Box, Link, Stack, Typography } from '@mui/material';
import { Paperclip } from 'lucide-react';
import type { ReactNode } from 'react';
import type { StoredFile } from '../../../../protos/generated/platform.ts';
import { CaseService } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { formatSize } from '../../../shared/files.ts';
import { useOpenCase } from './open-case.ts';

export function Facts({ children }: { children: ReactNode }): ReactNode {
  return (
    <Box
      component="dl"
      sx={{ display: 'grid', gridTemplateColumns: '104px minmax(0, 1fr)', gap: 1.25, m: 0 }}
    >
      {children}
    </Box>
  );
}

export function Fact({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <>
      <Typography component="dt" color="textSecondary">
        {label}
      </Typography>
      <Typography component="dd" sx={{ overflowWrap: 'anywhere' }}>
        {children}
      </Typography>
    </>
  );
}

/** What a person wrote, in whatever script, with their line breaks. */
export function Written({ children }: { children: string }): ReactNode {
  return (
    children && (
      <Typography dir="auto" sx={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
        {children}
      </Typography>
    )
  );
}

export function Files({ files }: { files: StoredFile[] }): ReactNode {
  const { target } = useOpenCase();
  if (files.length === 0) return null;
  return (
    <Stack direction="row" spacing={1} sx={{ flexWrap: 'wrap' }}>
      {files.map(({ id, name, size }) => (
        <Link
          key={id}
          href={api(CaseService).downloadCaseFile({ ...target, fileId: id })}
          download
          variant="body2"
          sx={{
            display: 'flex',
            alignItems: 'center',
            gap: 0.75,
            px: 1.25,
            py: 0.75,
            border: 1,
            borderColor: 'divider',
            borderRadius: 1,
            bgcolor: 'background.paper',
            overflowWrap: 'anywhere',
          }}
        >
          <Paperclip /> {name}{' '}
          <Box component="span" sx={{ flex: 'none', color: 'text.secondary', fontWeight: 400 }}>
            {formatSize(size)}
          </Box>
        </Link>
      ))}
    </Stack>
  );
}
