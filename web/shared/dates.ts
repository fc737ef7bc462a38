const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** "2027-01-14" reads "14 Jan 2027". */
export function formatDay(day: string): string {
  const [year, month = 1, date] = day.split('-').map(Number);
  return `${date} ${MONTHS[month - 1]} ${year}`;
}

/** The day of an instant in the organisation's zone, as YYYY-MM-DD. */
export function dayIn(instant: string | Date, timeZone: string): string {
  return new Date(instant).toLocaleDateString('sv-SE', { timeZone });
}

/** Such as "14 Jan 2027, 3:05 pm". */
export function formatInstant(instant: string, timeZone: string): string {
  const time = new Date(instant).toLocaleTimeString('en-IN', { timeZone, timeStyle: 'short' });
  return `${formatDay(dayIn(instant, timeZone))}, ${time}`;
}

export function formatDaysLeft(daysLeft: number): string {
  if (daysLeft === 0) return 'due today';
  const days = Math.abs(daysLeft) === 1 ? '1 day' : `${Math.abs(daysLeft)} days`;
  return daysLeft > 0 ? `due in ${days}` : `${days} overdue`;
}
