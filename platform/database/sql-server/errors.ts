/** Turns the driver's errors into ours. SQL Server's messages quote values, so none is kept. */
import { Problem } from '../../errors.ts';
import { DuplicateKeyError } from '../database.ts';

const DEADLOCK = 1205;
const DUPLICATE_KEY = [2601, 2627];
/** Shutting down, failing over, or too busy to take the statement. */
const NOT_SERVING = [596, 922, 976, 978, 983, 1222, 3906, 6005, 40197, 40501, 40613];
/** From this severity up, the server ends the session. */
const FATAL_SEVERITY = 20;
/** The driver's codes for a mistake of ours. */
const MISUSE = ['EARGS', 'EDUPEPARAM', 'EINJECT', 'EPARAM', 'EREQINPROG', 'ENOTBEGUN'];

interface DriverError {
  code?: unknown;
  number?: number;
  class?: number;
}

/** Known by its number: `select text from sys.messages where message_id = …` gives the wording. */
export class SqlServerError extends Error {
  override readonly name = 'SqlServerError';
  readonly number: number | undefined;

  constructor(what: string, number?: number) {
    super(what);
    this.number = number;
  }
}

export class DatabaseUnavailable extends Problem {
  /** The driver's codes, for the operator. */
  readonly reason: string;

  constructor(reason: string) {
    super('UNAVAILABLE', 'The database is not available just now. Try again in a minute.');
    this.reason = reason;
  }
}

export function isDeadlock(error: unknown): boolean {
  return error instanceof SqlServerError && error.number === DEADLOCK;
}

/** One statement can raise several errors, and each layer of the driver nests them its own way. */
function partsOf(error: unknown): DriverError[] {
  if (Array.isArray(error)) return error.flatMap(partsOf);
  if (typeof error !== 'object' || error === null) return [];
  const nests = ['precedingErrors', 'errors', 'originalError', 'info', 'cause'];
  return [error, ...nests.flatMap((nest) => partsOf(Reflect.get(error, nest)))];
}

export function codesOf(error: unknown): string[] {
  const codes = partsOf(error).flatMap(({ code }) => (typeof code === 'string' ? [code] : []));
  return [...new Set(codes)];
}

/** A lost connection takes many shapes, but only what the server itself says has a number. */
function isOutage(parts: DriverError[]): boolean {
  const answers = parts.filter(({ number }) => number);
  if (answers.length === 0) return !parts.some(({ code }) => MISUSE.includes(String(code)));
  return answers.some(
    ({ number = 0, class: severity = 0 }) =>
      NOT_SERVING.includes(number) || severity >= FATAL_SEVERITY,
  );
}

/** `statement` is safe to repeat, since its values travel as parameters. */
export function translate(error: unknown, statement: string): Error {
  const parts = partsOf(error);
  const numbers = [...new Set(parts.flatMap(({ number }) => number || []))];
  const reason = [...numbers, ...codesOf(error)].join(', ');
  const what = `SQL Server refused (${reason}): ${statement.slice(0, 200)}`;

  if (numbers.includes(DEADLOCK)) return new SqlServerError(what, DEADLOCK);
  if (numbers.some((number) => DUPLICATE_KEY.includes(number))) return new DuplicateKeyError(what);
  if (isOutage(parts)) return new DatabaseUnavailable(reason || 'no free connection');
  return new SqlServerError(what, numbers[0]);
}

export async function translating<Result>(
  statement: string,
  call: () => Promise<Result>,
): Promise<Result> {
  try {
    return await call();
  } catch (error) {
    throw translate(error, statement);
  }
}
