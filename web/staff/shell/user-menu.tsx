import { Avatar, Box, ButtonBase, Menu, MenuItem } from '@mui/material';
import { ChevronDown, CircleUser, LogOut } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { fullName } from '../../shared/vocabulary.ts';
import { UNDER_RIGHT_EDGE } from '../kit/action-menu.tsx';
import { TwoLines } from '../kit/table/two-lines.tsx';
import { Unseen } from '../kit/unseen.tsx';
import { portalOf } from '../session/destination.ts';
import { signOut, useSession } from '../session/session.ts';
import { tint } from '../theme.ts';

/** The first letter as a reader sees it, which in Indian scripts may be several code points. */
function initial(name: string): string {
  return new Intl.Segmenter().segment(name).containing(0)?.segment.toUpperCase() ?? '';
}

export function UserMenu(): ReactNode {
  const { profile } = useSession();
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const close = (): void => setAnchor(null);

  return (
    <>
      <ButtonBase
        aria-haspopup="menu"
        aria-expanded={anchor !== null}
        onClick={(event) => setAnchor(event.currentTarget)}
        sx={{
          gap: 1,
          p: 0.5,
          borderRadius: 1,
          font: 'inherit',
          '&:hover': { bgcolor: 'action.hover' },
        }}
      >
        <Unseen>Account: {fullName(profile)}</Unseen>
        <Avatar
          aria-hidden
          sx={{
            width: 28,
            height: 28,
            fontSize: 12,
            fontWeight: 600,
            bgcolor: tint('primary.main', 12),
            color: 'primary.main',
          }}
        >
          {initial(profile.firstName) + initial(profile.lastName)}
        </Avatar>
        <Box
          component="span"
          aria-hidden
          sx={{
            display: { xs: 'none', sm: 'block' },
            maxWidth: 180,
            overflow: 'hidden',
            textOverflow: 'ellipsis',
            whiteSpace: 'nowrap',
          }}
        >
          {fullName(profile)}
        </Box>
        <ChevronDown />
      </ButtonBase>
      <Menu open={anchor !== null} anchorEl={anchor} onClose={close} {...UNDER_RIGHT_EDGE}>
        <MenuItem component={Link} to={`${portalOf(profile.role)}/profile`} onClick={close}>
          <CircleUser />
          <div>
            <TwoLines note={profile.username}>My profile</TwoLines>
          </div>
        </MenuItem>
        <MenuItem onClick={signOut}>
          <LogOut /> Sign out
        </MenuItem>
      </Menu>
    </>
  );
}
