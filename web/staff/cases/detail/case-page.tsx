import { Box, IconButton, Stack, Tooltip } from '@mui/material';
import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { Case } from '../../../../protos/generated/requests.ts';
import { fullName, REQUEST_TYPE_NAMES } from '../../../shared/vocabulary.ts';
import { Loaded } from '../../kit/loaded.tsx';
import { messageOf } from '../../kit/message.ts';
import { PageHeader } from '../../kit/page-header.tsx';
import { Section } from '../../kit/section.tsx';
import { toast } from '../../kit/toasts.tsx';
import { useCollection } from '../collections.ts';
import { CaseStatus } from '../columns.tsx';
import { Asked } from './asked.tsx';
import { CaseActions } from './case-actions.tsx';
import { Cautions } from './cautions.tsx';
import { Composer } from './composer.tsx';
import { Handling } from './handling.tsx';
import { OpenCaseContext, useCaseQuery } from './open-case.ts';
import { Requester } from './requester.tsx';
import { Timeline } from './timeline.tsx';

const LAYOUT = {
  display: 'grid',
  gap: 2,
  alignItems: 'start',
  gridTemplateColumns: { xs: 'minmax(0, 1fr)', lg: 'minmax(0, 1fr) 340px' },
  gridTemplateRows: { lg: 'auto 1fr' },
};

function describe({ requestType, submission }: Case): string {
  const what = requestType ? `${REQUEST_TYPE_NAMES[requestType]} request` : 'Grievance';
  return `${what} from ${fullName(submission)}`;
}

function CaseView({ id }: { id: string }): ReactNode {
  const { collection, path, title } = useCollection();
  const target = { collection, id };
  const { query, apply } = useCaseQuery(target);

  async function refresh(): Promise<void> {
    const { error } = await query.refetch();
    if (error) toast(messageOf(error), 'error');
  }

  const refreshButton = (
    <Tooltip title="Check for new messages" disableInteractive>
      <IconButton size="small" loading={query.isFetching} onClick={refresh} sx={{ my: -0.5 }}>
        <RefreshCw />
      </IconButton>
    </Tooltip>
  );

  return (
    <Loaded query={query}>
      {(record) => (
        <OpenCaseContext value={{ record, target, apply }}>
          <PageHeader
            title={record.reference}
            badge={<CaseStatus {...record} />}
            description={describe(record)}
            back={{ to: path, label: title }}
            actions={<CaseActions />}
          />
          <Cautions />
          <Box sx={LAYOUT}>
            <Asked />
            <Stack spacing={2} sx={{ gridRow: { lg: 'span 2' } }}>
              <Handling />
              <Requester />
            </Stack>
            <Stack spacing={2}>
              <Section title="History" actions={refreshButton}>
                <Timeline />
              </Section>
              <Composer />
            </Stack>
          </Box>
        </OpenCaseContext>
      )}
    </Loaded>
  );
}

export default function CasePage(): ReactNode {
  const { id = '' } = useParams();
  return <CaseView key={id} id={id} />;
}
