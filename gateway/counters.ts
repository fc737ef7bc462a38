/** Where calls are counted against their allowances. */
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { isProblem } from '../platform/errors.ts';
import type { Connect } from '../platform/rpc/client.ts';
import { AllowanceService } from '../protos/generated/identity.ts';

export interface Counter {
  /** Resolves to the seconds to wait, or to 0 when the call is allowed. */
  spend(key: string, calls: number, seconds: number): Promise<number>;
}

export function localCounter(): Counter {
  const limiters = new Map<string, RateLimiterMemory>();
  return {
    async spend(key, calls, seconds) {
      const size = `${calls} in ${seconds}`;
      const limiter =
        limiters.get(size) ?? new RateLimiterMemory({ points: calls, duration: seconds });
      limiters.set(size, limiter);
      try {
        await limiter.consume(key);
        return 0;
      } catch (refusal) {
        if (!(refusal instanceof RateLimiterRes)) throw refusal;
        return Math.max(1, Math.ceil(refusal.msBeforeNext / 1000));
      }
    },
  };
}

/**
 * One count for every replica. The local count comes first, so a flood never reaches the database,
 * and it is all there is while identity is down.
 */
export function sharedCounter(connect: Connect): Counter {
  const local = localCounter();
  const shared = connect(AllowanceService);
  return {
    async spend(key, calls, seconds) {
      const wait = await local.spend(key, calls, seconds);
      try {
        return wait || (await shared.spend({ key, calls, seconds })).waitSeconds;
      } catch (error) {
        if (isProblem(error, 'UNAVAILABLE')) return 0;
        throw error;
      }
    },
  };
}
