import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { sequencesSought } from '../search/references.ts';
import { LAST_NUMBER, parseReference, referenceOf, sequenceOf } from './kinds.ts';

test('a reference has at least three digits, and grows past them', () => {
  expect(referenceOf({ kind: 'GRIEVANCE', sequence: sequenceOf(2026, 1) })).toBe('GRV-2026-001');
  expect(referenceOf({ kind: 'RIGHTS_REQUEST', sequence: sequenceOf(2027, 12345) })).toBe(
    'DPR-2027-12345',
  );
});

test('every reference reads back as itself, is found by search, and fits an int column', async () => {
  const kinds = fc.constantFrom('RIGHTS_REQUEST', 'GRIEVANCE');
  await fc.assert(
    fc.property(
      kinds,
      fc.integer({ min: 2000, max: 2099 }),
      fc.integer({ min: 1, max: LAST_NUMBER }),
      (kind, year, number) => {
        const sequence = sequenceOf(year, number);
        const reference = referenceOf({ kind, sequence });
        expect(parseReference(reference.toLowerCase())).toEqual({ kind, sequence });
        expect(sequencesSought(reference, kind, 2026)).toEqual([[sequence, sequence]]);
        expect(sequence).toBeLessThan(2 ** 31);
      },
    ),
  );
});
