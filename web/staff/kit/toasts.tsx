import { Box, IconButton, Paper, Snackbar } from '@mui/material';
import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';

interface Toast {
  id: number;
  message: string;
  tone: 'success' | 'error';
}

let show: ((toast: Toast) => void) | undefined;
let count = 0;

/** Good news leaves by itself. An error stays until it is dismissed or replaced. */
export function toast(message: string, tone: Toast['tone'] = 'success'): void {
  show?.({ id: ++count, message, tone });
}

export function Toasts(): ReactNode {
  const [current, setCurrent] = useState<Toast>();
  useEffect(() => {
    show = setCurrent;
  }, []);

  return (
    <div role="status">
      {current && (
        <Snackbar
          key={current.id}
          open
          anchorOrigin={{ vertical: 'bottom', horizontal: 'center' }}
          autoHideDuration={current.tone === 'success' ? 6000 : null}
          onClose={(_event, reason) => reason !== 'clickaway' && setCurrent(undefined)}
        >
          <Paper
            variant="outlined"
            sx={{ display: 'flex', alignItems: 'center', gap: 1.25, p: 1, pl: 2, boxShadow: 4 }}
          >
            <Box sx={{ display: 'flex', color: `${current.tone}.main` }}>
              {current.tone === 'success' ? <CircleCheck /> : <CircleAlert />}
            </Box>
            <Box sx={{ overflowWrap: 'anywhere' }}>{current.message}</Box>
            <IconButton size="small" aria-label="Dismiss" onClick={() => setCurrent(undefined)}>
              <X />
            </IconButton>
          </Paper>
        </Snackbar>
      )}
    </div>
  );
}
