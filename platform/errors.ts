/** Every way a call can be refused, with its HTTP status. The codes are part of the API. */
export const HTTP_STATUS = {
  VALIDATION_ERROR: 400,
  UNAUTHENTICATED: 401,
  CODE_REQUIRED: 401,
  FORBIDDEN: 403,
  PASSWORD_CHANGE_REQUIRED: 403,
  BOT_CHECK_REQUIRED: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  STALE_VERSION: 409,
  TOO_LARGE: 413,
  UNSUPPORTED_TYPE: 415,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
} as const;

export type ProblemCode = keyof typeof HTTP_STATUS;

export interface FieldProblem {
  field: string;
  message: string;
}

/** A refusal, worded for the person who will read it. Any other error is our fault. */
export class Problem extends Error {
  readonly code: ProblemCode;
  readonly fields: FieldProblem[];
  readonly retryAfterSeconds: number | undefined;

  constructor(
    code: ProblemCode,
    message: string,
    details: { fields?: FieldProblem[]; retryAfterSeconds?: number } = {},
  ) {
    super(message);
    this.code = code;
    this.fields = details.fields ?? [];
    this.retryAfterSeconds = details.retryAfterSeconds;
  }
}

export function isProblem(error: unknown, code: ProblemCode): error is Problem {
  return error instanceof Problem && error.code === code;
}

export function invalidFields(fields: FieldProblem[]): Problem {
  const message = fields.map((problem) => problem.message).slice(0, 5);
  return new Problem('VALIDATION_ERROR', message.join(' '), { fields });
}

export function invalid(field: string, message: string): Problem {
  return invalidFields([{ field, message }]);
}

export function unauthenticated(message = 'Sign in to continue.'): Problem {
  return new Problem('UNAUTHENTICATED', message);
}

export function forbidden(message = 'Your role does not allow this.'): Problem {
  return new Problem('FORBIDDEN', message);
}

export function notFound(thing: string): Problem {
  return new Problem('NOT_FOUND', `That ${thing} was not found.`);
}

export function conflict(message: string, field?: string): Problem {
  return new Problem('CONFLICT', message, { fields: field ? [{ field, message }] : [] });
}

export function stale(thing: string): Problem {
  return new Problem(
    'STALE_VERSION',
    `This ${thing} has changed since you opened it. Check the latest version, then save again.`,
  );
}

export function rateLimited(what: string, retryAfterSeconds: number): Problem {
  const minutes = Math.ceil(retryAfterSeconds / 60);
  const seconds = retryAfterSeconds === 1 ? '1 second' : `${retryAfterSeconds} seconds`;
  const wait = retryAfterSeconds > 90 ? `${minutes} minutes` : seconds;
  return new Problem('RATE_LIMITED', `${what} Try again in ${wait}.`, { retryAfterSeconds });
}

export function internal(): Problem {
  return new Problem('INTERNAL_SERVER_ERROR', 'Something went wrong on our side. Try again.');
}

/** Unwraps a look-up. Another organisation's record is as absent as one that never existed. */
export function found<T>(record: T | undefined, thing: string): T {
  if (record === undefined) throw notFound(thing);
  return record;
}

/** Something that the operator must put right. The command line prints it as one line. */
export class SetupError extends Error {}
