import { Button } from '@mui/material';
import { CircleCheck, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { CaseService } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { ConfirmDialog } from '../../kit/confirm-dialog.tsx';
import { FormDialog } from '../../kit/form/form-dialog.tsx';
import { TextInput } from '../../kit/form/inputs.tsx';
import { useDialog } from '../../kit/use-dialog.ts';
import { useCollection } from '../collections.ts';
import { CloseDialog } from './close-dialog.tsx';
import { useOpenCase } from './open-case.ts';

const cases = api(CaseService);

function ReopenDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { record, target, apply } = useOpenCase();
  const { reference, version } = record;
  return (
    <FormDialog
      title={`Reopen ${reference}`}
      description="The due date stays as it was. The requester sees that the case is open again, but not why."
      values={{ reason: '' }}
      save={({ reason }) => apply(cases.reopenCase({ ...target, version, reason }))}
      submitLabel="Reopen case"
      successMessage={`Reopened ${reference}.`}
      onClose={onClose}
    >
      <TextInput name="reason" label="Reason" rows={3} required="Enter the reason." autoFocus />
    </FormDialog>
  );
}

function DeleteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { record, target } = useOpenCase();
  const { path } = useCollection();
  const navigate = useNavigate();
  return (
    <ConfirmDialog
      title={`Delete ${record.reference}?`}
      confirmLabel="Delete case"
      destructive
      action={() => cases.deleteCase(target)}
      successMessage={`Deleted ${record.reference}.`}
      onDone={() => navigate(path, { replace: true })}
      onClose={onClose}
    >
      Its messages, notes and files go for good, and with them your evidence of how you answered.
      The audit trail keeps the fact that it was deleted.
    </ConfirmDialog>
  );
}

export function CaseActions(): ReactNode {
  const { can } = useOpenCase().record;
  const { show, close, element } = useDialog();
  return (
    <>
      {can.close && (
        <Button
          variant="contained"
          startIcon={<CircleCheck />}
          onClick={() => show(<CloseDialog onClose={close} />)}
        >
          Close case
        </Button>
      )}
      {can.reopen && (
        <Button startIcon={<RotateCcw />} onClick={() => show(<ReopenDialog onClose={close} />)}>
          Reopen
        </Button>
      )}
      {can.delete && (
        <Button color="error" onClick={() => show(<DeleteDialog onClose={close} />)}>
          Delete
        </Button>
      )}
      {element}
    </>
  );
}
