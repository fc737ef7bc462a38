/** Steps that staff, the requester and the scheduled rounds all take. */
import type { Colleague } from '../../../protos/generated/identity.ts';
import type { StatusRow } from '../tables.ts';
import type { CaseFile } from './case-file.ts';

export function nameOf(colleagues: Colleague[], id: string): string {
  if (!id) return 'Nobody yet';
  return colleagues.find((colleague) => colleague.id === id)?.name ?? 'A former colleague';
}

/** New cases, and those of someone who has left, go to the longest-serving admin. */
export function defaultAssignee(colleagues: Colleague[]): Colleague | undefined {
  return colleagues.find(({ role, isActive }) => role === 'ORG_ADMIN' && isActive);
}

export function activeColleague(
  colleagues: Colleague[],
  id: string | undefined,
): Colleague | undefined {
  return colleagues.find((colleague) => colleague.id === id && colleague.isActive);
}

export async function assign(
  file: CaseFile,
  assignee: Colleague,
  colleagues: Colleague[],
): Promise<void> {
  if (file.row.assigneeId === assignee.id) return;
  await file.record('ASSIGNED', {
    from: nameOf(colleagues, file.row.assigneeId),
    to: assignee.name,
  });
  file.set({ assigneeId: assignee.id });
  await file.emit('requests.CaseAssigned', { assigneeId: assignee.id });
}

/** With no status, as when the platform offers none of a meaning, the case stays where it is. */
export async function move(
  file: CaseFile,
  status: StatusRow | undefined,
  actorName?: string,
): Promise<void> {
  if (!status || status.id === file.row.statusId) return;
  const from = file.statuses.of(file.row).name;
  await file.record('STATUS_CHANGED', { from, to: status.name, ...(actorName && { actorName }) });
  file.enter(status);
  await file.emit('requests.CaseStatusChanged', { statusId: status.id });
}
