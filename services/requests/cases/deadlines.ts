/** A case's clock. It starts at receipt, and rule 14(3) offers no way to pause it. */
import { addDays, addMonths, daysBetween } from '../../../platform/calendar.ts';
import type { Period } from '../../../protos/generated/requests.ts';

/** Rule 14(3). */
export const MAX_GRIEVANCE_DAYS = 90;
export const DUE_SOON_DAYS = 7;
export const FIRST_REMINDER_DAYS = 3;

/** The day of receipt is not counted, and the period runs to the end of the day given. */
export function dueDate(receivedOn: string, { length, unit }: Period): string {
  return unit === 'MONTHS' ? addMonths(receivedOn, length) : addDays(receivedOn, length);
}

/** The most days that a period can come to, whichever day it starts on. */
export function longestSpan({ length, unit }: Period): number {
  return unit === 'MONTHS' ? length * 31 : length;
}

/** The first reminder day after `day`: three days before, on the day, a day after, then weekly. */
export function nextReminder(dueOn: string, day: string): string {
  const late = daysBetween(dueOn, day);
  const fixed = [-FIRST_REMINDER_DAYS, 0, 1].find((offset) => offset > late);
  return addDays(dueOn, fixed ?? (Math.floor(late / 7) + 1) * 7);
}
