/** The words for a case in letters and exports. */
import type { Channel, Nominee, Outcome, RequestType } from '../../../protos/generated/requests.ts';

export const REQUEST_TYPE_NAMES: Record<RequestType, string> = {
  ACCESS: 'Access',
  CORRECTION: 'Correction',
  ERASURE: 'Erasure',
  NOMINATION: 'Nomination',
  WITHDRAW_CONSENT: 'Withdrawal of consent',
};

export const OUTCOME_NAMES: Record<Outcome, string> = {
  FULFILLED: 'Fulfilled',
  PARTLY_FULFILLED: 'Partly fulfilled',
  REFUSED: 'Refused',
  WITHDRAWN: 'Withdrawn',
  DUPLICATE: 'Duplicate',
};

export const CHANNEL_NAMES: Record<Channel, string> = {
  WEB: 'Request page',
  PHONE: 'Phone',
  POST: 'Post',
  EMAIL: 'Email',
  IN_PERSON: 'In person',
};

/** Section 13(3) has the principal try the organisation first, which a closed grievance shows. */
export function boardGuidance(reference: string): string {
  return `If you are not satisfied with this answer, you may complain to the Data Protection Board of India under the Digital Personal Data Protection Act, 2023. The Board works online: use the complaint procedure that it publishes, and give it the reference ${reference} and a copy of this answer to show that you came to us first.`;
}

export function describeNominee({ name, relationship, email, phone }: Nominee): string {
  return [name, relationship, email, phone].filter(Boolean).join(', ');
}
