export interface Clock {
  now(): Date;
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Real time, which the demo and the tests can shift. */
export class ShiftableClock implements Clock {
  #offset = 0;

  now(): Date {
    return new Date(Date.now() + this.#offset);
  }

  shift(milliseconds: number): void {
    this.#offset += milliseconds;
  }

  set(instant: Date | string): void {
    this.#offset = new Date(instant).getTime() - Date.now();
  }

  reset(): void {
    this.#offset = 0;
  }
}

/** An instant as it is stored and sent: UTC, in a form that sorts as text. */
export function instant(clock: Clock, millisecondsAhead = 0): string {
  return new Date(clock.now().getTime() + millisecondsAhead).toISOString();
}
