/** What differs between the kinds of case, and how their references are written. */
import { notFound } from '../../../platform/errors.ts';
import { caseKindValues, type CaseKind } from '../../../protos/generated/requests.ts';

export const KINDS: Record<CaseKind, { prefix: string; collection: string; noun: string }> = {
  RIGHTS_REQUEST: { prefix: 'DPR', collection: 'dpr', noun: 'request' },
  GRIEVANCE: { prefix: 'GRV', collection: 'grievances', noun: 'grievance' },
};

export interface Numbered {
  kind: CaseKind;
  sequence: number;
}

export const LAST_NUMBER = 9_999_999;
const FIRST_YEAR = 2000;

export function kindOf(collection: string): CaseKind {
  const kind = caseKindValues.find((each) => KINDS[each].collection === collection);
  if (!kind) throw notFound('kind of case');
  return kind;
}

export function sequenceOf(year: number, number: number): number {
  return (year - FIRST_YEAR) * (LAST_NUMBER + 1) + number;
}

export function yearOf(sequence: number): number {
  return FIRST_YEAR + Math.floor(sequence / (LAST_NUMBER + 1));
}

/** Such as DPR-2026-001. */
export function referenceOf({ kind, sequence }: Numbered): string {
  const number = String(sequence % (LAST_NUMBER + 1)).padStart(3, '0');
  return `${KINDS[kind].prefix}-${yearOf(sequence)}-${number}`;
}

export function parseReference(text: string): Numbered | undefined {
  const [, prefix, year, number] = /^([A-Z]{3})-(20\d\d)-(\d{1,7})$/.exec(text.toUpperCase()) ?? [];
  const kind = caseKindValues.find((each) => KINDS[each].prefix === prefix);
  return kind && { kind, sequence: sequenceOf(Number(year), Number(number)) };
}
