import { Box, Button } from '@mui/material';
import { Copy, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { copy } from '../kit/copy.tsx';
import { ShownOnceDialog } from '../kit/shown-once-dialog.tsx';

export function RecoveryCodesDialog({
  codes,
  onClose,
}: {
  codes: string[];
  onClose: () => void;
}): ReactNode {
  const text = `${codes.join('\n')}\n`;
  return (
    <ShownOnceDialog
      title="Save your recovery codes"
      warning="These are shown only this once. If you lose your phone, each one signs you in a single time. Keep them somewhere safe."
      actions={
        <>
          <Button startIcon={<Copy />} onClick={() => copy(text, 'recovery codes')}>
            Copy
          </Button>
          <Button
            startIcon={<Download />}
            href={`data:text/plain,${encodeURIComponent(text)}`}
            download="complyark-recovery-codes.txt"
          >
            Download
          </Button>
        </>
      }
      onClose={onClose}
    >
      <Box
        component="ul"
        aria-label="Recovery codes"
        sx={{
          columns: '2 150px',
          m: 0,
          p: 2,
          borderRadius: 1,
          bgcolor: 'action.hover',
          fontFamily: 'monospace',
          lineHeight: 2,
          listStyle: 'none',
          textAlign: 'center',
        }}
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </Box>
    </ShownOnceDialog>
  );
}
