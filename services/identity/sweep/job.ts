import { instant, MINUTE } from '../../../platform/clock.ts';
import type { JobPlan } from '../../../platform/jobs/job.ts';
import type { Context } from '../tables.ts';
import { deleteExpired } from './queries.ts';

/** Every query ignores what has expired. This sees to it that we do not keep it either. */
export function sweep({ db, clock }: Context): JobPlan {
  return {
    name: 'sweep',
    every: 10 * MINUTE,
    run: () => db.transaction((tx) => deleteExpired(tx, instant(clock))),
  };
}
