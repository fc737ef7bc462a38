import { LinearProgress, Link, Stack, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { Link as RouterLink } from 'react-router';
import { Section } from '../kit/section.tsx';
import { tint } from '../theme.ts';
import { listOf, sum, type Kind } from './kinds.ts';

/** Rounded down, so that a late case is never hidden in 100%. */
function percent(part: number, whole: number): number {
  return whole === 0 ? 0 : Math.floor((100 * part) / whole);
}

function Share({ kind }: { kind: Kind }): ReactNode {
  const { title, closed, closedOnTime } = kind;
  return (
    <div>
      <Stack direction="row" sx={{ justifyContent: 'space-between', mb: 0.75 }}>
        <Link component={RouterLink} to={listOf(kind, { state: 'CLOSED' })}>
          {title}
        </Link>
        <Typography color="textSecondary">
          {closedOnTime.toLocaleString('en-IN')} of {closed.toLocaleString('en-IN')}
        </Typography>
      </Stack>
      <LinearProgress
        aria-hidden
        variant="determinate"
        value={percent(closedOnTime, closed)}
        sx={{ height: 6, borderRadius: 1, bgcolor: tint('text.primary') }}
      />
    </div>
  );
}

export function OnTime({ kinds }: { kinds: Kind[] }): ReactNode {
  const closed = sum(kinds, (kind) => kind.closed);
  const onTime = sum(kinds, (kind) => kind.closedOnTime);
  if (closed === 0) return <Section title="Closed on time" description="No case is closed yet." />;

  return (
    <Section title="Closed on time">
      <Stack spacing={2} sx={{ mt: -1.5 }}>
        <Typography variant="h1" component="p" sx={{ fontSize: '2.25rem' }}>
          {percent(onTime, closed)}%
        </Typography>
        {kinds.map((kind) => (
          <Share key={kind.path} kind={kind} />
        ))}
      </Stack>
    </Section>
  );
}
