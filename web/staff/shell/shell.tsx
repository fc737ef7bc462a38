import { Box, Button, LinearProgress, Stack, Typography } from '@mui/material';
import { useEffect, useRef, type ReactNode } from 'react';
import { Outlet, useLocation, useNavigation } from 'react-router';
import { useSession } from '../session/session.ts';
import { HEADER_HEIGHT } from './navigation.tsx';
import { Notifications } from './notifications.tsx';
import { NavigationDrawer, Sidebar } from './sidebar.tsx';
import { ThemeToggle } from './theme-toggle.tsx';
import { UserMenu } from './user-menu.tsx';

const GUTTER = { xs: 2, sm: 3, lg: 4 };

function Header(): ReactNode {
  const { organisation } = useSession().profile;
  const isLoading = useNavigation().state === 'loading';
  return (
    <Stack
      component="header"
      direction="row"
      spacing={0.5}
      sx={{
        position: 'sticky',
        top: 0,
        zIndex: 'appBar',
        alignItems: 'center',
        height: HEADER_HEIGHT,
        px: GUTTER,
        borderBottom: 1,
        borderColor: 'divider',
        bgcolor: 'background.paper',
      }}
    >
      <NavigationDrawer />
      <Typography noWrap sx={{ flex: 1, fontWeight: 600 }}>
        {organisation?.businessName ?? 'Admin portal'}
      </Typography>
      <ThemeToggle />
      {organisation && <Notifications />}
      <UserMenu />
      {isLoading && (
        <LinearProgress
          aria-label="Opening the page"
          sx={{ position: 'absolute', inset: 'auto 0 -1px', height: 2 }}
        />
      )}
    </Stack>
  );
}

export function Shell(): ReactNode {
  const main = useRef<HTMLElement>(null);
  const { pathname } = useLocation();
  const shownPath = useRef(pathname);

  // A new page takes the focus, as it would after a full load.
  useEffect(() => {
    if (shownPath.current !== pathname) main.current?.focus({ preventScroll: true });
    shownPath.current = pathname;
  }, [pathname]);

  return (
    <Stack direction="row">
      <Button
        href="#main"
        variant="contained"
        onClick={(event) => {
          event.preventDefault();
          main.current?.focus();
        }}
        sx={{ position: 'fixed', top: -60, left: 12, zIndex: 'tooltip', '&:focus': { top: 10 } }}
      >
        Skip to content
      </Button>
      <Sidebar />
      <Box sx={{ flex: 1, minWidth: 0 }}>
        <Header />
        <Box
          component="main"
          id="main"
          ref={main}
          tabIndex={-1}
          sx={{ maxWidth: 1360, mx: 'auto', px: GUTTER, pt: { xs: 3, lg: 4 }, pb: 10 }}
        >
          <Outlet />
        </Box>
      </Box>
    </Stack>
  );
}
