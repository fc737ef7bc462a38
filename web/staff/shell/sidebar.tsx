import { Box, Drawer, IconButton, Stack, Tooltip } from '@mui/material';
import { Menu, PanelLeftClose, PanelLeftOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Navigation } from './navigation.tsx';

const STORAGE_KEY = 'complyark-navigation';

/** A browser that blocks storage throws, and then the choice lasts only as long as the page. */
function useCollapsed(): [boolean, () => void] {
  const [collapsed, setCollapsed] = useState(() => {
    try {
      return localStorage.getItem(STORAGE_KEY) === 'collapsed';
    } catch {
      return false;
    }
  });
  function toggle(): void {
    setCollapsed(!collapsed);
    try {
      localStorage.setItem(STORAGE_KEY, collapsed ? 'expanded' : 'collapsed');
    } catch {}
  }
  return [collapsed, toggle];
}

/** The navigation on a wide screen. */
export function Sidebar(): ReactNode {
  const [collapsed, toggle] = useCollapsed();
  return (
    <Box
      sx={{
        display: { xs: 'none', md: 'block' },
        flexShrink: 0,
        borderRight: 1,
        borderColor: 'divider',
        bgcolor: 'background.paper',
      }}
    >
      <Stack
        sx={{
          position: 'sticky',
          top: 0,
          height: '100dvh',
          justifyContent: 'space-between',
          overflowY: 'auto',
        }}
      >
        <Navigation collapsed={collapsed} />
        <Tooltip title={collapsed ? 'Expand navigation' : 'Collapse navigation'} placement="right">
          <IconButton onClick={toggle} sx={{ alignSelf: 'flex-start', m: 1.75 }}>
            {collapsed ? <PanelLeftOpen /> : <PanelLeftClose />}
          </IconButton>
        </Tooltip>
      </Stack>
    </Box>
  );
}

/** The navigation on a narrow one. */
export function NavigationDrawer(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <IconButton
        edge="start"
        aria-label="Open navigation"
        onClick={() => setOpen(true)}
        sx={{ display: { md: 'none' } }}
      >
        <Menu />
      </IconButton>
      <Drawer
        open={isOpen}
        onClose={() => setOpen(false)}
        slotProps={{ paper: { 'aria-label': 'Navigation' } }}
      >
        <Navigation onChoose={() => setOpen(false)} />
      </Drawer>
    </>
  );
}
