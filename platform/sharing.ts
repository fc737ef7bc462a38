/** Ways to ask another service less often. */
import { LRUCache } from 'lru-cache';

export interface Lookup<Value> {
  get(key: string): Promise<Value>;
  forget(key: string): void;
  clear(): void;
}

/**
 * Callers who ask for a key together share one look-up, whose answer then stands for
 * `milliseconds`. With 0 it stands for no time at all. Failures are never kept.
 */
export function sharedLookup<Value>(
  milliseconds: number,
  load: (key: string) => Promise<Value>,
): Lookup<Value> {
  const answers = new LRUCache<string, Promise<Value>>({ max: 10_000, ttl: milliseconds });
  return {
    get(key) {
      const known = answers.get(key);
      if (known) return known;
      const answer = load(key);
      const drop = (): void => void answers.delete(key);
      answers.set(key, answer);
      answer.then(milliseconds === 0 ? drop : undefined, drop);
      return answer;
    },
    forget: (key) => void answers.delete(key),
    clear: () => answers.clear(),
  };
}
