import { setTimeout } from 'node:timers/promises';
import { MINUTE } from '../clock.ts';
import type { EventBus } from '../events/event.ts';
import type { Job } from './job.ts';

async function round(jobs: Job[], bus: EventBus): Promise<boolean> {
  let worked = false;
  for (const job of jobs) while (await job.runNow()) worked = true;
  const deadline = performance.now() + MINUTE;
  while (!(await bus.caughtUp())) {
    if (performance.now() > deadline) throw new Error('Events are still waiting after a minute.');
    worked = true;
    await setTimeout(20);
  }
  return worked;
}

/** Runs the jobs until none has work left and every event is handled. Says if there was any work. */
export async function settle(jobs: Job[], bus: EventBus): Promise<boolean> {
  // One job's last batch may be another's new work, so it takes two quiet rounds in a row.
  let rounds = 0;
  for (let quiet = 0; quiet < 2; rounds++) quiet = (await round(jobs, bus)) ? 0 : quiet + 1;
  return rounds > 2;
}
