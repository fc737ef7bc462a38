import { Button, Stack, Typography } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { CaseService } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { counted } from '../../../shared/vocabulary.ts';
import { FormDialog } from '../../kit/form/form-dialog.tsx';
import { SelectInput } from '../../kit/form/inputs.tsx';
import { toast } from '../../kit/toasts.tsx';
import { tint } from '../../theme.ts';
import { useAssigneeOptions } from '../choices.ts';
import { useCollection } from '../collections.ts';

interface BulkAssignmentProps {
  ids: string[];
  onClear: () => void;
}

export function BulkAssignment({ ids, onClear }: BulkAssignmentProps): ReactNode {
  const { collection, one } = useCollection();
  const assignees = useAssigneeOptions();
  // Held apart from the selection, which shrinks as assigned cases leave a filtered list.
  const [assigning, setAssigning] = useState<string[]>();

  function done({ assigned }: { assigned: number }): void {
    toast(assigned > 0 ? `Assigned ${counted(assigned, one)}.` : 'They already had these.');
    onClear();
  }

  return (
    <>
      {ids.length > 0 && (
        <Stack
          direction="row"
          spacing={1}
          sx={{ alignItems: 'center', px: 2, py: 1, bgcolor: tint('primary.main', 8) }}
        >
          <Typography role="status" sx={{ mr: 1, fontWeight: 500 }}>
            {ids.length} selected
          </Typography>
          <Button size="small" variant="contained" onClick={() => setAssigning(ids)}>
            Assign
          </Button>
          <Button size="small" variant="text" onClick={onClear}>
            Clear selection
          </Button>
        </Stack>
      )}
      {assigning && (
        <FormDialog
          title={`Assign ${counted(assigning.length, one)}`}
          width="xs"
          values={{ assigneeId: '' }}
          save={({ assigneeId }) =>
            api(CaseService).assignCases({ collection, ids: assigning, assigneeId })
          }
          submitLabel="Assign"
          onSaved={done}
          onClose={() => setAssigning(undefined)}
        >
          <SelectInput
            name="assigneeId"
            label="Assign to"
            blank="Choose a colleague"
            required="Choose a colleague."
            options={assignees}
            autoFocus
          />
        </FormDialog>
      )}
    </>
  );
}
