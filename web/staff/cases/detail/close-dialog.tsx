import { useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { StoredFile } from '../../../../protos/generated/platform.ts';
import { CaseService, type Outcome } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { OUTCOME_NAMES } from '../../../shared/vocabulary.ts';
import { FormDialog } from '../../kit/form/form-dialog.tsx';
import { SelectInput } from '../../kit/form/inputs.tsx';
import { LegalTerm } from '../../kit/legal-term.tsx';
import { optionsOf } from '../../kit/select.tsx';
import { statusesQuery } from '../choices.ts';
import { deliveryOf, MessageFields } from './message-fields.tsx';
import { useOpenCase } from './open-case.ts';

const BLANK = { outcome: '' as Outcome, closureComment: '', files: [] as StoredFile[] };

const REFUSAL = { label: 'Reason for refusing', required: 'Give the reason for refusing.' };
const CLOSING = { label: 'Closing message', required: 'Tell the requester how the case ended.' };

export function CloseDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { record, target, apply } = useOpenCase();
  const { reference, version, kind } = record;
  const queries = useQueryClient();

  async function close({ files, ...closing }: typeof BLANK): Promise<void> {
    const statuses = await queries.query({ ...statusesQuery, staleTime: 'static' });
    const statusId = statuses.find(({ meaning }) => meaning === 'CLOSED')?.id;
    const fileIds = files.map(({ id }) => id);
    await apply(api(CaseService).updateCase({ ...target, ...closing, version, statusId, fileIds }));
  }

  const boardNote = (
    <>
      We add how to go to the <LegalTerm term="board">Data Protection Board</LegalTerm> to your
      message.
    </>
  );

  return (
    <FormDialog
      title={`Close ${reference}`}
      description={kind === 'GRIEVANCE' && boardNote}
      values={BLANK}
      save={close}
      submitLabel="Close case"
      successMessage={`Closed ${reference}.`}
      onClose={onClose}
    >
      {({ outcome }) => (
        <>
          <SelectInput
            name="outcome"
            label="Outcome"
            blank="Choose"
            options={optionsOf(OUTCOME_NAMES)}
            required="Choose an outcome."
            autoFocus
          />
          <MessageFields
            name="closureComment"
            {...(outcome === 'REFUSED' ? REFUSAL : CLOSING)}
            hint={deliveryOf(record)}
            withTemplates
          />
        </>
      )}
    </FormDialog>
  );
}
