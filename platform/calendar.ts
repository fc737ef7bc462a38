/** Calendar days, written YYYY-MM-DD. A zone matters only where an instant becomes a day. */
import { DAY, MINUTE } from './clock.ts';

export const DEFAULT_TIME_ZONE = 'Asia/Kolkata';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const formats = new Map<string, Intl.DateTimeFormat>();
const latestDays = new Map<string, { minute: number; day: string }>();

/** The time on a wall clock in the zone, as `YYYY-MM-DD HH:MM`. */
export function wallTime(at: Date | string, timeZone: string): string {
  let format = formats.get(timeZone);
  if (!format) {
    // Swedish writes dates and times in ISO order.
    format = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' });
    formats.set(timeZone, format);
  }
  return format.format(new Date(at));
}

/** Intl is slow, nearly every call is about now, and no zone changes its day inside a minute. */
export function dayIn(at: Date | string, timeZone: string): string {
  const minute = Math.floor(new Date(at).getTime() / MINUTE);
  let latest = latestDays.get(timeZone);
  if (latest?.minute !== minute) {
    latest = { minute, day: wallTime(at, timeZone).slice(0, 10) };
    latestDays.set(timeZone, latest);
  }
  return latest.day;
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return /^[A-Z]/.test(name);
  } catch {
    return false;
  }
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);
}

/** A month from 31 January is the last day of February. */
export function addMonths(day: string, months: number): string {
  const start = new Date(day);
  const end = new Date(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + months + 1, 0));
  end.setUTCDate(Math.min(start.getUTCDate(), end.getUTCDate()));
  return end.toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / DAY;
}

/** Such as "14 Jan 2027". */
export function formatDay(day: string): string {
  const date = new Date(day);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}
