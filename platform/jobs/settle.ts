import { setTimeout } from 'node:timers/promises';
import { MINUTE } from '../clock.ts';
import type { EventBus } from '../events/event.ts';
import type { Job } from './job.ts';

/** Runs the jobs until none has work left and every event has been handled. */
export async function settle(jobs: Job[], bus: EventBus): Promise<void> {
  // One job's last batch may be another's new work, so it takes two quiet rounds in a row.
  for (let quiet = 0; quiet < 2; quiet++) {
    for (const job of jobs) while (await job.runNow()) quiet = -1;
    const deadline = performance.now() + MINUTE;
    while (!(await bus.caughtUp())) {
      if (performance.now() > deadline) throw new Error('Events are still waiting after a minute.');
      quiet = -1;
      await setTimeout(20);
    }
  }
}
