import { Box, Link, Stack, Typography } from '@mui/material';
import {
  AlarmClock,
  ChevronRight,
  CircleCheck,
  Inbox,
  TriangleAlert,
  UserRound,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Link as RouterLink } from 'react-router';
import { counted } from '../../shared/vocabulary.ts';
import { ANYONE, ME } from '../cases/list/filters.ts';
import { EmptyState } from '../kit/empty-state.tsx';
import { Section } from '../kit/section.tsx';
import { tint } from '../theme.ts';
import { listOf, type Kind } from './kinds.ts';

interface Chore {
  icon: ReactNode;
  colour: string;
  /** How many cases of a kind need it, and where they are listed. */
  of(kind: Kind): { count: number; to: string };
  words(cases: string): string;
}

const OVERDUE: Chore = {
  icon: <TriangleAlert />,
  colour: 'error.main',
  of: (kind) => ({
    count: kind.overdue,
    to: listOf(kind, { state: 'OVERDUE', assignee: kind.whose, sort: 'dueOn' }),
  }),
  words: (cases) => `Answer ${cases} past the due date`,
};

const DUE_SOON: Chore = {
  icon: <AlarmClock />,
  colour: 'warning.main',
  of: (kind) => ({
    count: kind.dueSoon,
    to: listOf(kind, { state: 'DUE_SOON', assignee: kind.whose, sort: 'dueOn' }),
  }),
  words: (cases) => `Finish ${cases} due in the next 7 days`,
};

const NOT_STARTED: Chore = {
  icon: <Inbox />,
  colour: 'info.main',
  of(kind) {
    const submitted = kind.statuses.find(({ meaning }) => meaning === 'SUBMITTED');
    return {
      count: submitted?.count ?? 0,
      to: listOf(kind, { status: submitted?.statusId ?? '' }),
    };
  },
  words: (cases) => `Start or assign ${cases}`,
};

const MINE: Chore = {
  icon: <UserRound />,
  colour: 'info.main',
  of: (kind) => ({ count: kind.assignedToMe, to: listOf(kind, { assignee: ME, sort: 'dueOn' }) }),
  words: (cases) => `Work on ${cases} assigned to you`,
};

const ROW = {
  display: 'flex',
  alignItems: 'center',
  gap: 1.5,
  px: { xs: 2, sm: 2.5 },
  py: 1.25,
  outlineOffset: -2,
  '&:hover': { bgcolor: 'action.hover' },
};

/** The most pressing first, each leading to the cases that it counts. */
export function Today({ kinds }: { kinds: Kind[] }): ReactNode {
  const oversees = kinds.some(({ whose }) => whose === ANYONE);
  const chores = [OVERDUE, DUE_SOON, oversees ? NOT_STARTED : MINE]
    .flatMap((chore) => kinds.map((kind) => ({ ...chore, ...chore.of(kind), noun: kind.one })))
    .filter(({ count }) => count > 0);

  return (
    <Section title="What to do today" flush>
      {chores.length === 0 ? (
        <EmptyState
          icon={CircleCheck}
          title="You are up to date"
          text="Nothing is overdue, due in the next 7 days or waiting for you to start."
        />
      ) : (
        <Stack component="ul" sx={{ m: 0, px: 0, py: 0.75, listStyle: 'none' }}>
          {chores.map(({ icon, colour, words, count, noun, to }) => (
            <li key={to}>
              <Link component={RouterLink} to={to} color="textPrimary" underline="none" sx={ROW}>
                <Box
                  sx={{
                    display: 'flex',
                    p: 0.75,
                    borderRadius: 1,
                    bgcolor: tint(colour),
                    color: colour,
                  }}
                >
                  {icon}
                </Box>
                <Typography sx={{ flex: 1, fontWeight: 500 }}>
                  {words(counted(count, noun))}
                </Typography>
                <Box component={ChevronRight} sx={{ color: 'text.secondary' }} />
              </Link>
            </li>
          ))}
        </Stack>
      )}
    </Section>
  );
}
