import { forbidden } from '../errors.ts';
import type { Caller } from './caller.ts';

declare const authorised: unique symbol;

/**
 * Permission to touch one organisation's records. Queries ask for a Scope and not for an id, so
 * the only way to reach a record is through one of the two functions below.
 */
export interface Scope {
  readonly organisationId: string;
  /** Who is acting, or empty. */
  readonly userId: string;
  readonly [authorised]: true;
}

/** The caller's own organisation. */
export function scopeOf(caller: Caller): Scope {
  if (!caller.organisationId) throw forbidden();
  return trustedScope(caller.organisationId, caller.userId);
}

/** For an id that the caller did not choose: one from an event, a stored row or another service. */
export function trustedScope(organisationId: string, userId = ''): Scope {
  return { organisationId, userId } as Scope;
}
