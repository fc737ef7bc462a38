import { Box, IconButton, Stack, Tooltip, Typography } from '@mui/material';
import { Check, Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from './toasts.tsx';

/** Resolves to whether it worked: browsers withhold the clipboard from pages on plain HTTP. */
export async function copy(text: string, what: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    toast(`Copied the ${what}.`);
    return true;
  } catch {
    toast(`Your browser would not copy the ${what}. Select it and copy it yourself.`, 'error');
    return false;
  }
}

/** `what` reads like "request link". */
export function CopyButton({ text, what }: { text: string; what: string }): ReactNode {
  const [isCopied, setCopied] = useState(false);
  return (
    <Tooltip title={`${isCopied ? 'Copied' : 'Copy'} ${what}`} disableInteractive>
      <IconButton
        size="small"
        onClick={async () => setCopied(await copy(text, what))}
        onBlur={() => setCopied(false)}
      >
        {isCopied ? <Check /> : <Copy />}
      </IconButton>
    </Tooltip>
  );
}

/** A value that is there to be passed on. */
export function CopyField({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <div role="group" aria-label={label}>
      <Typography sx={{ fontWeight: 500, mb: 0.5 }}>{label}</Typography>
      <Stack
        direction="row"
        spacing={1}
        sx={{ alignItems: 'center', p: 0.5, pl: 1.5, borderRadius: 1, bgcolor: 'action.hover' }}
      >
        <Box
          component="code"
          sx={{ flex: 1, fontSize: '0.8125rem', overflowWrap: 'anywhere', userSelect: 'all' }}
        >
          {text}
        </Box>
        <CopyButton text={text} what={label.toLowerCase()} />
      </Stack>
    </div>
  );
}
