/** The words for things that both staff and the public see. */
import type { Outcome, Period, RequestType } from '../../protos/generated/requests.ts';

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

export function formatPeriod({ length, unit }: Period): string {
  return `${length} ${unit === 'MONTHS' ? 'month' : 'day'}${length === 1 ? '' : 's'}`;
}

/** Spaces an Indian mobile number as people write it. Any other number stays as it is. */
export function formatPhone(phone: string): string {
  return phone.replace(/^\+91([6-9]\d{4})(\d{5})$/, '+91 $1 $2');
}

export function fullName(person: { firstName: string; lastName: string }): string {
  return `${person.firstName} ${person.lastName}`.trim();
}

/** Such as "1 request" and "3 requests". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-IN')} ${noun}${count === 1 ? '' : 's'}`;
}
