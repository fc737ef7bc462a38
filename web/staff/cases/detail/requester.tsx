import { Button, Typography } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { CaseService } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { formatPhone, fullName } from '../../../shared/vocabulary.ts';
import { FormDialog } from '../../kit/form/form-dialog.tsx';
import { TextInput } from '../../kit/form/inputs.tsx';
import { Section } from '../../kit/section.tsx';
import { StatusChip } from '../../kit/status-chip.tsx';
import { useOpenCase } from './open-case.ts';
import { Fact, Facts } from './parts.tsx';

function ContactDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { record, target, apply } = useOpenCase();
  const { email, phone } = record.submission;
  return (
    <FormDialog
      title="Correct contact details"
      description="Whoever confirms the email address will see this case. Change it only when you are sure that it is the requester’s."
      width="xs"
      values={{ email, phone }}
      save={(contact) =>
        apply(api(CaseService).correctContact({ ...target, ...contact, version: record.version }))
      }
      submitLabel="Save contact details"
      successMessage="Saved the contact details."
      onClose={onClose}
    >
      <TextInput name="email" label="Email" kind="email" autoFocus />
      <TextInput name="phone" label="Phone" kind="phone" />
    </FormDialog>
  );
}

function Contact({ value, isConfirmed }: { value: string; isConfirmed: boolean }): ReactNode {
  if (!value) return <Typography color="textSecondary">Not given</Typography>;
  return (
    <>
      <div>{value}</div>
      {isConfirmed ? (
        <StatusChip label="Confirmed" tone="success" />
      ) : (
        <StatusChip label="Not confirmed" tone="warning" />
      )}
    </>
  );
}

export function Requester(): ReactNode {
  const { submission, emailConfirmed, can } = useOpenCase().record;
  const [isCorrecting, setCorrecting] = useState(false);
  const correct = can.correctContact && (
    <Button size="small" onClick={() => setCorrecting(true)} sx={{ my: -0.5 }}>
      Correct
    </Button>
  );

  return (
    <Section title="Requester" actions={correct}>
      <Facts>
        <Fact label="Name">{fullName(submission)}</Fact>
        <Fact label="Email">
          <Contact value={submission.email} isConfirmed={emailConfirmed} />
        </Fact>
        <Fact label="Phone">
          <Contact value={formatPhone(submission.phone)} isConfirmed={false} />
        </Fact>
        {submission.identifiers.map(({ label, value }, index) => (
          <Fact key={index} label={label}>
            {value}
          </Fact>
        ))}
      </Facts>
      {isCorrecting && <ContactDialog onClose={() => setCorrecting(false)} />}
    </Section>
  );
}
