import type { Role } from '../../../protos/generated/platform.ts';

export function portalOf(role: Role): string {
  return role === 'SYSTEM_ADMIN' ? '/admin' : '/app';
}

/** Adds the page to return to afterwards. */
export function withNext(path: string, next: string | null): string {
  return next && next !== '/' ? `${path}?${new URLSearchParams({ next })}` : path;
}

/** The page that was asked for if it lies in the role's own portal, else that portal's first. */
export function destination(role: Role, next: string | null): string {
  const portal = portalOf(role);
  if (!next?.startsWith(`${portal}/`)) return portal;
  // Parsing resolves `..` and backslashes as the browser would.
  const { pathname, search, hash } = new URL(next, 'http://localhost');
  return pathname.startsWith(`${portal}/`) ? pathname + search + hash : portal;
}
