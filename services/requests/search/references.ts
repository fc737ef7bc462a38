import { fold } from '../../../platform/text.ts';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import { KINDS, LAST_NUMBER, sequenceOf } from '../cases/kinds.ts';

/** How far back a bare number is looked for. */
const YEARS = 10;

export type SequenceRange = [first: number, last: number];

/** The references that a search could mean: "DPR-2026-007", "dpr 2026 7", "DPR-2026" or "7". */
export function sequencesSought(search: string, kind: CaseKind, thisYear: number): SequenceRange[] {
  const text = fold(search);
  const prefix = KINDS[kind].prefix.toLowerCase();
  const rest = (text.startsWith(prefix) ? text.slice(prefix.length) : text)
    .replace(/[\s\p{Pd}/#]+/gu, ' ')
    .trim();
  const only = (year: number, number: string): SequenceRange => {
    const sequence = sequenceOf(year, Number(number));
    return [sequence, sequence];
  };

  const [, year, number] = /^(20\d\d)(?: (\d{1,7}))?$/.exec(rest) ?? [];
  if (year && number) return [only(Number(year), number)];
  if (year && text.startsWith(prefix))
    return [[sequenceOf(Number(year), 1), sequenceOf(Number(year), LAST_NUMBER)]];
  if (!/^\d{1,7}$/.test(rest)) return [];
  return Array.from({ length: YEARS }, (_, back) => only(thisYear - back, rest));
}
