import type { Meaning } from '../../../../protos/generated/requests.ts';

export const MEANING_NAMES: Record<Meaning, string> = {
  SUBMITTED: 'Just received',
  IN_PROGRESS: 'Being worked on',
  AWAITING_REQUESTER: 'Waiting for the requester',
  ESCALATED: 'Needs urgent attention',
  CLOSED: 'Finished',
};

/** Exactly one status starts a case and one ends it, so no more of those can be added. */
export const ADDABLE_MEANINGS: Meaning[] = ['IN_PROGRESS', 'AWAITING_REQUESTER', 'ESCALATED'];
