/** Allowances per network address on the routes that need no sign-in. */
import type { Request } from 'express';
import { Problem, rateLimited } from '../platform/errors.ts';
import type { AccessRule } from '../protos/contract.ts';
import type { Rate } from '../protos/generated/platform.ts';
import type { BotCheck } from './bot-check.ts';
import type { Counter } from './counters.ts';

/** Generous, because a mobile network or an office puts many people behind one address. */
const ALLOWANCES: Record<Rate | 'UNCHECKED', { calls: number; minutes: number; of: string }> = {
  BROWSE: { calls: 300, minutes: 1, of: 'calls' },
  SIGN_IN: { calls: 60, minutes: 1, of: 'sign-in attempts' },
  SEND: { calls: 60, minutes: 10, of: 'submissions and codes' },
  UPLOAD: { calls: 40, minutes: 10, of: 'uploads' },
  // So that a script, or a browser that cannot do the bot check, can still send a request.
  UNCHECKED: { calls: 10, minutes: 60, of: 'submissions without a bot check' },
};

export interface Limits {
  admit(access: AccessRule, request: Request): Promise<void>;
}

export const NO_LIMITS: Limits = { admit: async () => {} };

/** One IPv6 subscriber has a whole /64 to pick addresses from. */
export function networkOf(given: string): string {
  // Some proxies add the port, which would give each connection an allowance of its own.
  const address = given.toLowerCase().replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  if (!address.includes(':') || address.includes('.')) return address.replace(/^::ffff:/, '');
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const zeros = Array.from({ length: 8 - head.length - tail.length }, () => '0');
  const groups = [...head, ...zeros, ...tail].slice(0, 4);
  return groups.map((group) => group.replace(/^0+\B/, '')).join(':');
}

export function createLimits(counter: Counter, botCheck: BotCheck): Limits {
  function spend(allowance: keyof typeof ALLOWANCES, network: string): Promise<number> {
    const { calls, minutes } = ALLOWANCES[allowance];
    return counter.spend(`${allowance} ${network}`, calls, minutes * 60);
  }

  return {
    async admit({ rate }, request) {
      if (!rate) return;
      const network = networkOf(request.ip ?? '');
      const wait = await spend(rate as Rate, network);
      if (wait) {
        const { calls, minutes, of } = ALLOWANCES[rate as Rate];
        const period = minutes === 1 ? 'a minute' : `in ${minutes} minutes`;
        throw rateLimited(`Your network has reached the limit of ${calls} ${of} ${period}.`, wait);
      }
      if (rate !== 'SEND' || (await botCheck.passes(request.get('x-bot-check')))) return;
      if (await spend('UNCHECKED', network)) {
        const { calls, of } = ALLOWANCES.UNCHECKED;
        throw new Problem(
          'BOT_CHECK_REQUIRED',
          `Your network has reached the limit of ${calls} ${of} an hour. Use the request page in an up-to-date browser, or try again later.`,
        );
      }
    },
  };
}
