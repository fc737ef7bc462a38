import { Box, ButtonBase, Stack, Tooltip } from '@mui/material';
import {
  Building2,
  CircleUser,
  Factory,
  Inbox,
  LayoutDashboard,
  ListChecks,
  MessageSquareWarning,
  Settings,
  Users,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import { can, useSession, type Ability } from '../session/session.ts';
import { tint } from '../theme.ts';
import { Brand } from './brand.tsx';

interface Entry {
  label: string;
  to: string;
  icon: LucideIcon;
  needs: Ability;
}

const ENTRIES: Entry[] = [
  { label: 'Dashboard', to: '/app', icon: LayoutDashboard, needs: 'useDesk' },
  { label: 'Rights requests', to: '/app/dpr', icon: Inbox, needs: 'useDesk' },
  { label: 'Grievances', to: '/app/grievances', icon: MessageSquareWarning, needs: 'useDesk' },
  { label: 'Users', to: '/app/users', icon: Users, needs: 'manageUsers' },
  { label: 'Settings', to: '/app/settings', icon: Settings, needs: 'manageSettings' },
  { label: 'My profile', to: '/app/profile', icon: CircleUser, needs: 'useDesk' },
  { label: 'Dashboard', to: '/admin', icon: LayoutDashboard, needs: 'managePlatform' },
  { label: 'Organisations', to: '/admin/organisations', icon: Building2, needs: 'managePlatform' },
  { label: 'System users', to: '/admin/users', icon: Users, needs: 'managePlatform' },
  { label: 'Industries', to: '/admin/industries', icon: Factory, needs: 'managePlatform' },
  { label: 'Request statuses', to: '/admin/statuses', icon: ListChecks, needs: 'managePlatform' },
  { label: 'My profile', to: '/admin/profile', icon: CircleUser, needs: 'managePlatform' },
];

const LINK = {
  justifyContent: 'flex-start',
  gap: 1.25,
  height: { xs: 44, md: 36 },
  px: 1.5,
  borderRadius: 1,
  color: 'text.secondary',
  fontWeight: 500,
  whiteSpace: 'nowrap',
  '&:hover': { bgcolor: 'action.hover', color: 'text.primary' },
  '&[aria-current]': { bgcolor: tint('primary.main'), color: 'primary.main' },
};

export const HEADER_HEIGHT = 56;

export function Navigation({
  collapsed,
  onChoose,
}: {
  collapsed?: boolean;
  onChoose?: () => void;
}): ReactNode {
  const { profile } = useSession();
  return (
    <Box sx={{ width: collapsed ? 64 : 232, px: 1.5 }}>
      <Stack sx={{ height: HEADER_HEIGHT, justifyContent: 'center', pl: '7px' }}>
        <Brand markOnly={collapsed} />
      </Stack>
      <Stack component="nav" aria-label="Main" spacing={0.25} sx={{ py: 1 }}>
        {ENTRIES.filter(({ needs }) => can(profile, needs)).map(({ label, to, icon: Icon }) => (
          <Tooltip key={to} title={collapsed ? label : undefined} placement="right">
            <ButtonBase
              component={NavLink}
              to={to}
              end={label === 'Dashboard'}
              onClick={onChoose}
              sx={LINK}
            >
              <Icon />
              {!collapsed && label}
            </ButtonBase>
          </Tooltip>
        ))}
      </Stack>
    </Box>
  );
}
