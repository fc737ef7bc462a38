import { expect, test } from 'vitest';
import { faultOf } from './files.ts';

const LIMIT = 25 * 1024 ** 2;

test.each([
  ['SCAN.PDF', LIMIT, 9, undefined],
  ['scan.pdf', LIMIT + 1, 0, 'TOO_LARGE'],
  ['scan.pdf', 0, 0, 'EMPTY'],
  ['scan.pdf', 1, 10, 'TOO_MANY'],
  ['scan.pdf.exe', 1, 0, 'WRONG_TYPE'],
  ['pdf', 1, 0, 'WRONG_TYPE'],
])('%s of %i bytes, after %i others, has the fault %s', (name, size, attached, fault) => {
  expect(faultOf({ name, size }, 25, attached)).toBe(fault);
});
