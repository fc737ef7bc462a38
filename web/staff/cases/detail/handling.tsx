import { Divider } from '@mui/material';
import type { ReactNode } from 'react';
import { CaseService } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { formatDay, formatInstant } from '../../../shared/dates.ts';
import { OUTCOME_NAMES } from '../../../shared/vocabulary.ts';
import { Form } from '../../kit/form/form.tsx';
import { SelectInput } from '../../kit/form/inputs.tsx';
import { Section } from '../../kit/section.tsx';
import type { Option } from '../../kit/select.tsx';
import { StatusChip } from '../../kit/status-chip.tsx';
import { TwoLines } from '../../kit/table/two-lines.tsx';
import { useSession } from '../../session/session.ts';
import { useAssigneeOptions, useStatuses } from '../choices.ts';
import { CHANNEL_NAMES } from '../collections.ts';
import { Due } from '../columns.tsx';
import { useOpenCase } from './open-case.ts';
import { Fact, Facts } from './parts.tsx';

/** What a case has now is always in the list, even when it could not be chosen afresh. */
function including(present: Option, options: Option[]): Option[] {
  return options.some(({ value }) => value === present.value) ? options : [present, ...options];
}

function HandlingForm(): ReactNode {
  const { record, target, apply } = useOpenCase();
  const { statusId, statusName, assigneeId, assigneeName, version, can } = record;
  const assignees = useAssigneeOptions();
  // A case never goes back to submitted, and closing takes an outcome.
  const statuses = useStatuses()
    .filter(({ isActive, meaning }) => isActive && meaning !== 'SUBMITTED' && meaning !== 'CLOSED')
    .map(({ id, name }) => ({ value: id, label: name }));

  return (
    <Form
      values={{ statusId, assigneeId }}
      save={(values) => apply(api(CaseService).updateCase({ ...target, ...values, version }))}
      submitLabel="Save changes"
      successMessage="Saved the changes."
    >
      <SelectInput
        name="statusId"
        label="Status"
        options={including({ value: statusId, label: statusName }, statuses)}
      />
      {can.assign && (
        <SelectInput
          name="assigneeId"
          label="Assigned to"
          options={including({ value: assigneeId, label: assigneeName }, assignees)}
        />
      )}
    </Form>
  );
}

export function Handling(): ReactNode {
  const { record } = useOpenCase();
  const { timeZone } = useSession();
  const { closure, statusTargetOn, can } = record;

  return (
    <Section title="Handling">
      <Facts>
        <Fact label="Due">
          <Due {...record} />
        </Fact>
        {statusTargetOn && (
          <Fact label="Status target">
            <TwoLines note={`to move on from ${record.statusName}`}>
              {formatDay(statusTargetOn)}
            </TwoLines>
          </Fact>
        )}
        <Fact label="Received">
          <TwoLines note={CHANNEL_NAMES[record.channel]}>{formatDay(record.receivedOn)}</TwoLines>
        </Fact>
        {closure && (
          <>
            <Fact label="Closed">
              <div>{formatInstant(closure.closedAt, timeZone)}</div>
              {closure.onTime ? (
                <StatusChip label="On time" tone="success" />
              ) : (
                <StatusChip label="Late" tone="error" />
              )}
            </Fact>
            <Fact label="Outcome">{OUTCOME_NAMES[closure.outcome]}</Fact>
          </>
        )}
        {!can.assign && <Fact label="Assigned to">{record.assigneeName}</Fact>}
        <Fact label="Updated">{formatInstant(record.updatedAt, timeZone)}</Fact>
      </Facts>
      {can.changeStatus && (
        <>
          <Divider sx={{ my: 2 }} />
          <HandlingForm />
        </>
      )}
    </Section>
  );
}
