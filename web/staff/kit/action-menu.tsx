import { IconButton, Menu, MenuItem } from '@mui/material';
import { Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';

export interface Action {
  label: string;
  run: () => void;
  destructive?: boolean;
}

/** `false` stands for one that is not allowed, so that a list can read `can.delete && {…}`. */
export type Actions = (Action | false)[];

export const UNDER_RIGHT_EDGE = {
  anchorOrigin: { vertical: 'bottom', horizontal: 'right' },
  transformOrigin: { vertical: 'top', horizontal: 'right' },
} as const;

export function ActionMenu({ label, actions }: { label: string; actions: Actions }): ReactNode {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const allowed = actions.filter((action) => action !== false);
  if (allowed.length === 0) return null;

  function choose(action: Action): void {
    // Focus goes back to the button first, so that a dialog has somewhere to return it to.
    flushSync(() => setAnchor(null));
    action.run();
  }

  return (
    <>
      <IconButton
        size="small"
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={anchor !== null}
        onClick={(event) => setAnchor(event.currentTarget)}
      >
        <Ellipsis />
      </IconButton>
      {anchor && (
        <Menu open anchorEl={anchor} onClose={() => setAnchor(null)} {...UNDER_RIGHT_EDGE}>
          {allowed.map((action) => (
            <MenuItem
              key={action.label}
              onClick={() => choose(action)}
              sx={{ color: action.destructive ? 'error.main' : undefined }}
            >
              {action.label}
            </MenuItem>
          ))}
        </Menu>
      )}
    </>
  );
}
