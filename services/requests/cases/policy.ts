/** Who may do what to a case. All of an organisation's staff may read its cases. */
import { conflict, forbidden } from '../../../platform/errors.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { CaseAbilities } from '../../../protos/generated/requests.ts';
import type { CaseRow } from '../tables.ts';

export type Action = keyof CaseAbilities;
type Facts = Pick<CaseRow, 'assigneeId' | 'isOpen' | 'emailConfirmed'>;

interface Condition {
  holds(caller: Caller, facts: Facts): boolean;
  otherwise(): Error;
}

const admin: Condition = {
  holds: (caller) => caller.role === 'ORG_ADMIN',
  otherwise: () => forbidden('Only an admin can assign cases.'),
};
const editor: Condition = {
  holds: (caller) => caller.canEdit,
  otherwise: () => forbidden('You may read cases but not work on them. Ask an admin.'),
};
const owner: Condition = {
  holds: (caller, { assigneeId }) => caller.role === 'ORG_ADMIN' || caller.userId === assigneeId,
  otherwise: () => forbidden('This case is assigned to someone else.'),
};
const deleter: Condition = {
  holds: (caller) => caller.canDelete,
  otherwise: () => forbidden('You may not delete cases. Ask an admin.'),
};
const open: Condition = {
  holds: (_caller, { isOpen }) => isOpen === 1,
  otherwise: () => conflict('This case is closed. Reopen it first.'),
};
const closed: Condition = {
  holds: (_caller, { isOpen }) => isOpen === 0,
  otherwise: () => conflict('This case is still open.'),
};
const unconfirmed: Condition = {
  holds: (_caller, { emailConfirmed }) => emailConfirmed === 0,
  otherwise: () => conflict('The requester has confirmed this address, so it cannot be changed.'),
};

const RULES: Record<Action, Condition[]> = {
  assign: [admin, open],
  changeStatus: [editor, owner, open],
  reply: [editor, owner, open],
  close: [editor, owner, open],
  correctContact: [editor, owner, open, unconfirmed],
  note: [editor],
  reopen: [editor, owner, closed],
  delete: [deleter, closed],
};

export function authorise(caller: Caller, action: Action, facts: Facts): void {
  const unmet = RULES[action].find((condition) => !condition.holds(caller, facts));
  if (unmet) throw unmet.otherwise();
}

export function abilities(caller: Caller, facts: Facts): CaseAbilities {
  const verdicts = Object.entries(RULES).map(([action, conditions]) => [
    action,
    conditions.every((condition) => condition.holds(caller, facts)),
  ]);
  return Object.fromEntries(verdicts) as CaseAbilities;
}
