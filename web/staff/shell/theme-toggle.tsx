import { IconButton, Tooltip, useColorScheme } from '@mui/material';
import { Moon, Sun } from 'lucide-react';
import type { ReactNode } from 'react';

export function ThemeToggle(): ReactNode {
  const { colorScheme, setMode } = useColorScheme();
  const other = colorScheme === 'dark' ? 'light' : 'dark';
  // Choosing what the system uses goes back to following the system.
  const choose = (): void =>
    setMode(matchMedia(`(prefers-color-scheme: ${other})`).matches ? 'system' : other);
  return (
    <Tooltip title={`Use the ${other} theme`} disableInteractive>
      <IconButton onClick={choose}>{other === 'dark' ? <Moon /> : <Sun />}</IconButton>
    </Tooltip>
  );
}
