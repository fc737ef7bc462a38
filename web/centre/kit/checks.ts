/** Checks that spare a round trip. They are looser than the server's, which has the last word. */
import type { FieldProblem } from '../../shared/api.ts';
import { formWords } from '../words/forms.ts';

/** Takes, for each field, what is wrong with it or a falsy value. */
export function problemsIn(faults: Record<string, string | false | undefined>): FieldProblem[] {
  return Object.entries(faults).flatMap(([field, message]) => (message ? { field, message } : []));
}

export function ifBlank(text: string, message: string): string | undefined {
  return text.trim() ? undefined : message;
}

export function ifLong(text: string, label: string, max: number): string | undefined {
  return text.trim().length > max ? formWords.tooLong(label, max) : undefined;
}

export function ifNotEmail(text: string): string | undefined {
  const isFine = !text.trim() || /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(text.trim());
  return isFine ? undefined : formWords.email.malformed;
}

export function checkEmail(email: string): FieldProblem[] {
  return problemsIn({ email: ifBlank(email, formWords.email.missing) ?? ifNotEmail(email) });
}

export function isSameEmail(one: string, other: string): boolean {
  return one.trim() !== '' && one.trim().toLowerCase() === other.trim().toLowerCase();
}

/** Counts the digits of any script. */
export function digitsIn(text: string): number {
  return text.match(/\p{Nd}/gu)?.length ?? 0;
}
