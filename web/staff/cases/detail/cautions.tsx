import { Alert, Link, Stack } from '@mui/material';
import type { ReactNode } from 'react';
import { Link as RouterLink } from 'react-router';
import type { Case } from '../../../../protos/generated/requests.ts';
import { useCollection } from '../collections.ts';
import { useOpenCase } from './open-case.ts';

function whyNoActions({ can, closure, assigneeName }: Case): string {
  if (can.close || can.reopen) return '';
  if (!can.note)
    return 'Your account may read cases but not work on them. An admin can change that.';
  const work = closure ? 'reopen it' : 'reply, change its status or close it';
  return `This case is assigned to ${assigneeName}. Only they or an admin can ${work}. You can still add a note.`;
}

/** What to know before working on a case. */
export function Cautions(): ReactNode {
  const { record } = useOpenCase();
  const { path } = useCollection();
  const { submission, emailConfirmed, likelyDuplicateOf, closure } = record;
  const restriction = whyNoActions(record);

  return (
    <Stack spacing={1} sx={{ mb: 2, '&:empty': { display: 'none' } }}>
      {restriction && (
        <Alert role="note" severity="info">
          {restriction}
        </Alert>
      )}
      {submission.email && !emailConfirmed && (
        <Alert role="note" severity="warning">
          <strong>The email address is not confirmed.</strong> Nothing that you send is released
          until the requester confirms it. {!closure && 'The clock is running all the same.'}
        </Alert>
      )}
      {!submission.email && !closure && (
        <Alert role="note" severity="warning">
          <strong>This case has no email address.</strong> Answer by phone or post. Replies that you
          write here are only recorded.
        </Alert>
      )}
      {likelyDuplicateOf && (
        <Alert role="note" severity="info">
          <strong>Likely duplicate.</strong>{' '}
          <Link component={RouterLink} to={`${path}/${likelyDuplicateOf.id}`} underline="always">
            {likelyDuplicateOf.reference}
          </Link>{' '}
          came from the same email or phone, and was still open when this arrived.
        </Alert>
      )}
    </Stack>
  );
}
