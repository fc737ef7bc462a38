import {
  Badge,
  Box,
  Button,
  ButtonBase,
  IconButton,
  Popover,
  Stack,
  Typography,
} from '@mui/material';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { Bell } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { NotificationService, type Notification } from '../../../protos/generated/notifications.ts';
import { api } from '../../shared/api.ts';
import { formatInstant } from '../../shared/dates.ts';
import { UNDER_RIGHT_EDGE } from '../kit/action-menu.tsx';
import { EmptyState } from '../kit/empty-state.tsx';
import { Loaded } from '../kit/loaded.tsx';
import { TwoLines } from '../kit/table/two-lines.tsx';
import { Unseen } from '../kit/unseen.tsx';
import { useSession } from '../session/session.ts';

const notifications = api(NotificationService);

const POLL_INTERVAL = 30_000;
const BATCH = 20;
const MOST_SHOWN = 200;

function Item({ item, onOpen }: { item: Notification; onOpen: () => void }): ReactNode {
  const { timeZone } = useSession();
  return (
    <ButtonBase
      component={Link}
      to={item.path}
      onClick={onOpen}
      sx={{
        display: 'flex',
        alignItems: 'baseline',
        gap: 1.25,
        px: 2,
        py: 1.25,
        borderTop: 1,
        borderColor: 'divider',
        '&:hover': { bgcolor: 'action.hover' },
        '&:focus-visible': { outlineOffset: -2 },
      }}
    >
      <Box
        sx={{
          width: 8,
          height: 8,
          borderRadius: '50%',
          bgcolor: item.isRead ? 'divider' : 'primary.main',
        }}
      />
      <Box sx={{ flex: 1, minWidth: 0, fontWeight: item.isRead ? 400 : 500 }}>
        {!item.isRead && <Unseen>Unread: </Unseen>}
        <TwoLines note={formatInstant(item.createdAt, timeZone)}>{item.title}</TwoLines>
      </Box>
    </ButtonBase>
  );
}

export function Notifications(): ReactNode {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  const [pageSize, setPageSize] = useState(BATCH);
  const query = useQuery({
    queryKey: ['notifications', pageSize],
    queryFn: () => notifications.listNotifications({ pageSize }),
    refetchInterval: POLL_INTERVAL,
    placeholderData: keepPreviousData,
  });
  const markRead = useMutation({
    mutationFn: (ids?: string[]) => notifications.markNotificationsRead({ ids, all: !ids }),
  });
  const { unread = 0, total = 0 } = query.data ?? {};

  function markAllRead(): void {
    // The button is about to go, and would take the focus with it.
    heading.current?.focus();
    markRead.mutate(undefined);
  }

  function open(item: Notification): void {
    setAnchor(null);
    if (!item.isRead) markRead.mutate([item.id]);
  }

  return (
    <>
      <IconButton
        aria-haspopup="dialog"
        onClick={(event) => {
          setAnchor(event.currentTarget);
          void query.refetch();
        }}
      >
        <Unseen>{unread ? `Notifications, ${unread} unread` : 'Notifications'}</Unseen>
        <Badge
          aria-hidden
          badgeContent={unread}
          color="primary"
          slotProps={{
            badge: { sx: { height: 16, minWidth: 16, px: 0.5, fontSize: 10, top: -2, right: -2 } },
          }}
        >
          <Bell />
        </Badge>
      </IconButton>
      <Popover
        open={anchor !== null}
        anchorEl={anchor}
        onClose={() => setAnchor(null)}
        slotProps={{
          paper: {
            role: 'dialog',
            'aria-label': 'Notifications',
            sx: { width: 400, maxHeight: 'min(520px, 80dvh)' },
          },
        }}
        {...UNDER_RIGHT_EDGE}
      >
        <Stack
          direction="row"
          sx={{ alignItems: 'center', justifyContent: 'space-between', height: 48, pl: 2, pr: 1 }}
        >
          <Typography variant="h2" ref={heading} tabIndex={-1}>
            Notifications
          </Typography>
          {unread > 0 && (
            <Button variant="text" size="small" onClick={markAllRead}>
              Mark all as read
            </Button>
          )}
        </Stack>
        <Loaded query={query}>
          {({ items }) =>
            items.length > 0 ? (
              items.map((item) => <Item key={item.id} item={item} onOpen={() => open(item)} />)
            ) : (
              <EmptyState
                icon={Bell}
                title="Nothing yet"
                text="New cases, answers and due dates will show here."
              />
            )
          }
        </Loaded>
        {pageSize < Math.min(total, MOST_SHOWN) && (
          <Button variant="text" fullWidth onClick={() => setPageSize(pageSize + BATCH)}>
            Show older
          </Button>
        )}
      </Popover>
    </>
  );
}
