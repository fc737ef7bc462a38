import { useLocation, useNavigate } from 'react-router';
import type {
  CaseKind,
  Receipt,
  RequestType,
  Submission,
} from '../../../protos/generated/requests.ts';
import { useStored } from '../../shared/stored.ts';
import { useSite } from '../site/context.ts';
import { FLOW_PATHS } from './flow.ts';

export interface Sent {
  receipt: Receipt;
  requestType: RequestType | undefined;
  submission: Submission;
}

/**
 * What the confirmation page shows lives in its history entry, so that it survives a reload.
 * Only the reference is stored, and signing out forgets it, after which Back shows nothing.
 */
export function useSent(kind: CaseKind): { sent?: Sent; show(sent: Sent): Promise<void> } {
  const { organisationKey, home } = useSite();
  const latest = useStored(`${organisationKey}/${kind}/sent`, { reference: '' });
  const state = useLocation().state as Sent | null;
  const navigate = useNavigate();

  return {
    sent: state?.receipt.reference === latest.value.reference ? state : undefined,
    async show(sent) {
      latest.change({ reference: sent.receipt.reference });
      const path = `${home}/${FLOW_PATHS[kind]}/sent`;
      await navigate(path, { state: sent, replace: true, flushSync: true });
    },
  };
}
