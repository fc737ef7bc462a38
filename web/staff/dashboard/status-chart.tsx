import { Box, Link, Stack, Typography } from '@mui/material';
import { PieChart, pieClasses } from '@mui/x-charts/PieChart';
import type { ReactNode } from 'react';
import { Link as RouterLink, useNavigate } from 'react-router';
import type { StatusCount } from '../../../protos/generated/requests.ts';
import { Section } from '../kit/section.tsx';
import { MEANING_TONES } from '../kit/status-chip.tsx';
import { listOf, type Kind } from './kinds.ts';

const SIZE = 176;

/** The colour of the status chip. Statuses that share a meaning get shades of it. */
function colourOf(status: StatusCount, all: StatusCount[]): string {
  const shade = all.filter(({ meaning }) => meaning === status.meaning).indexOf(status) % 3;
  const tone = `var(--mui-palette-${MEANING_TONES[status.meaning]}-main)`;
  return `color-mix(in srgb, ${tone}, var(--mui-palette-text-primary) ${shade * 45}%)`;
}

interface Segment {
  id: string;
  label: string;
  value: number;
  color: string;
  to: string;
}

/** For the eye and the pointer. The legend gives the same figures and links to everyone. */
function Ring({ segments, total }: { segments: Segment[]; total: number }): ReactNode {
  const navigate = useNavigate();
  const data = segments.filter(({ value }) => value > 0);
  return (
    <Box aria-hidden sx={{ position: 'relative', flex: 'none', width: SIZE, height: SIZE }}>
      <Stack
        sx={{
          position: 'absolute',
          inset: 2,
          alignItems: 'center',
          justifyContent: 'center',
          borderRadius: '50%',
          border: total === 0 ? 30 : 0,
          borderColor: 'action.hover',
        }}
      >
        <Typography variant="h1" component="span">
          {total.toLocaleString('en-IN')}
        </Typography>
        <Typography variant="body2" color="textSecondary">
          open
        </Typography>
      </Stack>
      {total > 0 && (
        <PieChart
          series={[
            {
              data,
              innerRadius: 56,
              cornerRadius: 4,
              arcLabel: 'formattedValue',
              arcLabelMinAngle: 14,
            },
          ]}
          width={SIZE}
          height={SIZE}
          margin={2}
          hideLegend
          disableKeyboardNavigation
          onItemClick={(_event, { dataIndex }) => navigate(data[dataIndex]?.to ?? '.')}
          sx={{
            [`& .${pieClasses.arc}`]: { strokeWidth: 2 },
            [`& .${pieClasses.arcLabel}`]: {
              fill: 'var(--mui-palette-background-paper)',
              fontSize: '0.75rem',
              fontWeight: 600,
            },
          }}
        />
      )}
    </Box>
  );
}

const LEGEND_ROW = {
  display: 'flex',
  alignItems: 'center',
  gap: 1.25,
  px: 1,
  py: 0.75,
  borderRadius: 0.75,
  fontWeight: 400,
  '&:hover': { bgcolor: 'action.hover' },
};

function OnTime({ kind }: { kind: Kind }): ReactNode {
  const { closed, closedOnTime } = kind;
  if (closed === 0) return 'None closed yet';
  return (
    <Link component={RouterLink} to={listOf(kind, { state: 'CLOSED' })}>
      {/* Rounded down, so that a late case is never hidden in 100%. */}
      {Math.floor((100 * closedOnTime) / closed)}% closed on time (
      {closedOnTime.toLocaleString('en-IN')} of {closed.toLocaleString('en-IN')})
    </Link>
  );
}

export function StatusChart({ kind }: { kind: Kind }): ReactNode {
  const segments = kind.statuses.map((status) => ({
    id: status.statusId,
    label: status.name,
    value: status.count,
    color: colourOf(status, kind.statuses),
    to: listOf(kind, { status: status.statusId }),
  }));

  return (
    <Section title={`Open ${kind.many}`} description={<OnTime kind={kind} />}>
      <Stack
        direction="row"
        spacing={3}
        sx={{ alignItems: 'center', justifyContent: 'center', flexWrap: 'wrap' }}
      >
        <Ring segments={segments} total={kind.open} />
        <Box component="ul" sx={{ flex: '1 1 180px', m: 0, p: 0, listStyle: 'none' }}>
          {segments.map(({ id, label, value, color, to }) => (
            <li key={id}>
              <Link
                component={RouterLink}
                to={to}
                color="textPrimary"
                underline="none"
                sx={LEGEND_ROW}
              >
                <Box
                  sx={{ flex: 'none', width: 10, height: 10, borderRadius: '3px', bgcolor: color }}
                />
                <Box sx={{ flex: 1 }}>{label}</Box>
                <Box sx={{ fontWeight: 600 }}>{value.toLocaleString('en-IN')}</Box>
              </Link>
            </li>
          ))}
        </Box>
      </Stack>
    </Section>
  );
}
