import { Stack, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import type { RequestType } from '../../../../protos/generated/requests.ts';
import { formatPhone } from '../../../shared/vocabulary.ts';
import { LegalTerm } from '../../kit/legal-term.tsx';
import { Section } from '../../kit/section.tsx';
import { TwoLines } from '../../kit/table/two-lines.tsx';
import { useOpenCase } from './open-case.ts';
import { Fact, Facts, Files, Written } from './parts.tsx';

/** What the Act expects in answer, for someone who has not read it. */
const DUTIES: Record<RequestType | 'GRIEVANCE', string> = {
  ACCESS:
    'Give a summary of their data, what you use it for and who you have shared it with (section 11).',
  CORRECTION: 'Correct, complete or update their data (section 12).',
  ERASURE: 'Erase their data, unless its purpose or the law requires you to keep it (section 12).',
  NOMINATION: 'Record who may use their rights after their death or incapacity (section 14).',
  WITHDRAW_CONSENT:
    'Stop the processing that they had consented to, and have your processors stop too (section 6).',
  GRIEVANCE:
    'Answer by the due date. After that they may go to the Data Protection Board (section 13).',
};

export function Asked(): ReactNode {
  const { requestType, submission } = useOpenCase().record;
  const { comment, nominees, files } = submission;

  return (
    <Section title={requestType ? 'What was asked' : 'The complaint'}>
      <Stack spacing={2}>
        <Written>{comment}</Written>
        {nominees.length > 0 && (
          <Facts>
            {nominees.map(({ name, relationship, email, phone }, index) => (
              <Fact key={index} label={<LegalTerm term="nominee">Nominee {index + 1}</LegalTerm>}>
                <TwoLines note={[email, formatPhone(phone)].filter(Boolean).join(' · ')}>
                  {relationship ? `${name} (${relationship})` : name}
                </TwoLines>
              </Fact>
            ))}
          </Facts>
        )}
        <Files files={files} />
        <Typography
          variant="body2"
          color="textSecondary"
          sx={{ pt: 1.5, borderTop: 1, borderColor: 'divider' }}
        >
          <strong>What the Act expects.</strong> {DUTIES[requestType ?? 'GRIEVANCE']}
        </Typography>
      </Stack>
    </Section>
  );
}
