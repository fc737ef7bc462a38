import { Box, Stack, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import type { HistoryEntry } from '../../../../protos/generated/requests.ts';
import { formatInstant } from '../../../shared/dates.ts';
import { useSession } from '../../session/session.ts';
import { tint } from '../../theme.ts';
import { useOpenCase } from './open-case.ts';
import { Files, Written } from './parts.tsx';
import { TELLINGS } from './steps.ts';

const VOICES = {
  requester: { colour: 'text.secondary', borderStyle: 'solid' },
  organisation: { colour: 'primary.main', borderStyle: 'solid' },
  internal: { colour: 'warning.main', borderStyle: 'dashed' },
};

const ENTRY = {
  position: 'relative',
  display: 'grid',
  gridTemplateColumns: '28px minmax(0, 1fr)',
  gap: 1.5,
  '&:not(:last-of-type)': { pb: 2 },
  '&:not(:last-of-type)::before': {
    content: '""',
    position: 'absolute',
    inset: '30px auto 2px 13.5px',
    borderLeft: 1,
    borderColor: 'divider',
  },
};

function Entry({ entry }: { entry: HistoryEntry }): ReactNode {
  const { record } = useOpenCase();
  const { timeZone } = useSession();
  const { icon: Icon, did, voice } = TELLINGS[entry.step];
  const { colour, borderStyle } = VOICES[voice ?? 'requester'];

  return (
    <Box component="li" sx={ENTRY}>
      <Box
        sx={{
          display: 'grid',
          placeItems: 'center',
          height: 28,
          borderRadius: '50%',
          bgcolor: tint(colour),
          color: colour,
        }}
      >
        <Icon style={{ width: 14, height: 14 }} />
      </Box>
      <div>
        <Stack
          direction="row"
          sx={{ flexWrap: 'wrap', alignItems: 'baseline', columnGap: 2, pt: 0.5 }}
        >
          <Typography sx={{ flex: '1 1 260px', overflowWrap: 'anywhere' }}>
            <b style={{ fontWeight: 600 }}>{entry.actorName}</b> {did(entry, record)}
          </Typography>
          <Typography component="time" dateTime={entry.at} variant="body2" color="textSecondary">
            {formatInstant(entry.at, timeZone)}
          </Typography>
        </Stack>
        {voice && (
          <Stack
            spacing={1}
            sx={{
              mt: 1,
              p: 1.5,
              border: `1px ${borderStyle} ${tint(colour, 30)}`,
              borderRadius: 1,
              bgcolor: tint(colour, 6),
            }}
          >
            {voice === 'internal' && (
              <Typography variant="body2" color="warning" sx={{ mb: -0.5, fontWeight: 500 }}>
                Only your team can see this
              </Typography>
            )}
            <Written>{entry.text}</Written>
            <Files files={entry.files} />
          </Stack>
        )}
      </div>
    </Box>
  );
}

export function Timeline(): ReactNode {
  return (
    <Box component="ol" sx={{ m: 0, p: 0, listStyle: 'none' }}>
      {useOpenCase().record.history.map((entry) => (
        <Entry key={entry.id} entry={entry} />
      ))}
    </Box>
  );
}
