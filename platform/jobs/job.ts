import { SECOND } from '../clock.ts';
import type { Logger } from '../log.ts';
import { outsideTrace } from '../telemetry/spans.ts';
import { LEASE_TERM, type Lease } from './lease.ts';

/** Long enough for a burst of changes to be handled as one batch. */
const WAKE_DELAY = 25;
/** Under a steady stream, a job is woken this often at most, and so gets fuller batches. */
const PACE = 250;
const MAX_BACK_OFF = 30 * SECOND;

export interface JobPlan {
  name: string;
  /** Milliseconds between runs. The first is at start-up. */
  every: number;
  /**
   * Resolving to true asks to be run again at once, and 'caught up' says that there was work and
   * is no more. Long work returns early on `stopping`.
   */
  run(stopping: AbortSignal): Promise<boolean | 'caught up' | void>;
}

/** Scheduled work that runs on one replica, and never twice at a time. */
export class Job {
  readonly #plan: JobPlan;
  readonly #lease: Lease;
  readonly #log: Logger;
  readonly #stopping = new AbortController();
  #started = false;
  #timer: NodeJS.Timeout | undefined;
  #dueAt = Infinity;
  #ranAt = -Infinity;
  #failures = 0;
  #latest: Promise<boolean> = Promise.resolve(false);

  constructor(plan: JobPlan, lease: Lease, log: Logger) {
    this.#plan = plan;
    this.#lease = lease;
    this.#log = log;
  }

  start(): void {
    this.#started = true;
    this.#runIn(0);
  }

  /** Runs soon, because there is new work. */
  wake(): void {
    const untilPace = this.#ranAt + PACE - performance.now();
    if (this.#failures === 0) this.#runIn(Math.max(WAKE_DELAY, untilPace));
  }

  /** Runs after any run under way, and says whether it found work. */
  runNow(): Promise<boolean> {
    this.#latest = this.#latest.then(() => this.#run());
    return this.#latest;
  }

  async stop(): Promise<void> {
    this.#started = false;
    this.#stopping.abort();
    clearTimeout(this.#timer);
    await this.#latest;
  }

  #runIn(delay: number): void {
    const dueAt = performance.now() + delay;
    if (!this.#started || dueAt >= this.#dueAt) return;
    clearTimeout(this.#timer);
    this.#dueAt = dueAt;
    this.#timer = outsideTrace(() => setTimeout(() => void this.runNow(), delay));
  }

  async #run(): Promise<boolean> {
    if (!this.#started) return false;
    clearTimeout(this.#timer);
    this.#dueAt = Infinity;
    try {
      if (!(await this.#lease.hold())) {
        this.#runIn(Math.min(this.#plan.every, LEASE_TERM));
        return false;
      }
      this.#ranAt = performance.now();
      const result = await this.#plan.run(this.#stopping.signal);
      this.#failures = 0;
      this.#runIn(result === true ? 0 : this.#plan.every);
      return result === true || result === 'caught up';
    } catch (error) {
      this.#log.warn({ err: error, job: this.#plan.name }, 'job failed and will be tried again');
      this.#runIn(Math.min(2 ** this.#failures++ * SECOND, MAX_BACK_OFF));
      return false;
    }
  }
}
