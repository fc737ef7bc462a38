import { Box, Link, Stack, Typography } from '@mui/material';
import { PieChart, pieClasses } from '@mui/x-charts/PieChart';
import type { ReactNode } from 'react';
import { Link as RouterLink, useNavigate } from 'react-router';
import type { StatusCount } from '../../../protos/generated/requests.ts';
import { Section } from '../kit/section.tsx';
import { MEANING_TONES } from '../kit/status-chip.tsx';
import { listOf, type Kind } from './kinds.ts';

const SIZE = 176;

/** The colour of the status chip. Further statuses of the same meaning take greys, to stand apart. */
function colourOf(status: StatusCount, all: StatusCount[]): string {
  const place = all.filter(({ meaning }) => meaning === status.meaning).indexOf(status);
  const grey = place % 2 === 1 ? 'text-secondary' : 'text-primary';
  return `var(--mui-palette-${place === 0 ? `${MEANING_TONES[status.meaning]}-main` : grey})`;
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
          border: total === 0 ? 26 : 0,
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
              innerRadius: 60,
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

export function StatusChart({ kind }: { kind: Kind }): ReactNode {
  const segments = kind.statuses.map((status) => ({
    id: status.statusId,
    label: status.name,
    value: status.count,
    color: colourOf(status, kind.statuses),
    to: listOf(kind, { status: status.statusId }),
  }));

  return (
    <Section title={`Open ${kind.many}`}>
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
