import { ApiError } from '../../shared/api.ts';

/** The server words its refusals for people. Any other error is a fault in this page. */
export function messageOf(error: unknown): string {
  return error instanceof ApiError ? error.message : 'Something went wrong. Try again.';
}
