import { expect, test, vi } from 'vitest';
import { HOUR } from './clock.ts';
import { sharedLookup } from './sharing.ts';

/** Each look-up answers with how many there have been. */
function counting(milliseconds: number) {
  let count = 0;
  return sharedLookup(milliseconds, async () => ++count);
}

test('callers who ask together share a look-up, which with no time is not kept', async () => {
  const lookup = counting(0);
  expect(await Promise.all(['a', 'a', 'b'].map(lookup.get))).toEqual([1, 1, 2]);
  expect(await lookup.get('a')).toBe(3);
});

test('an answer stands until it is forgotten or all are cleared', async () => {
  const lookup = counting(HOUR);
  const both = () => Promise.all(['a', 'b'].map(lookup.get));
  await both();
  lookup.forget('a');
  expect(await both()).toEqual([3, 2]);
  lookup.clear();
  expect(await both()).toEqual([4, 5]);
});

test('an answer lapses, however often it is asked for', async () => {
  const lookup = counting(100);
  await vi.waitFor(async () => expect(await lookup.get('a')).toBeGreaterThan(1), {
    interval: 5,
    timeout: 10_000,
  });
});

test('a failure is not kept', async () => {
  const load = vi.fn().mockRejectedValueOnce(new Error('Down')).mockResolvedValue('Up');
  const lookup = sharedLookup(HOUR, load);
  await expect(lookup.get('a')).rejects.toThrow('Down');
  expect(await lookup.get('a')).toBe('Up');
});

test('a look-up under way when all are cleared does not bring its old answer back', async () => {
  const slow = Promise.withResolvers<string>();
  const lookup = sharedLookup(
    HOUR,
    vi.fn().mockReturnValueOnce(slow.promise).mockResolvedValue('New'),
  );
  const before = lookup.get('a');
  lookup.clear();
  slow.resolve('Old');
  expect([await before, await lookup.get('a')]).toEqual(['Old', 'New']);
});
