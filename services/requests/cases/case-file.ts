/** The one way in which a case changes: locked, with its history, tallies and events in step. */
import { instant } from '../../../platform/clock.ts';
import type { Vault } from '../../../platform/crypto/vault.ts';
import { found, stale } from '../../../platform/errors.ts';
import type { EventType } from '../../../platform/events/event.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { EventPayloads } from '../../../protos/generated/events.ts';
import type { Step } from '../../../protos/generated/requests.ts';
import type { Desk } from '../desk.ts';
import { holdStatus } from '../statuses/queries.ts';
import { isFixed, loadStatuses, type Statuses } from '../statuses/statuses.ts';
import type { CaseRow, StatusRow, Tx } from '../tables.ts';
import * as queries from './queries.ts';
import { sealEntry, type EntryBody } from './sealed.ts';

/** Signs the steps that nobody took by hand. */
export const AUTOMATIC = 'ComplyArk';

export interface Actor {
  scope: Scope;
  name: string;
  timeZone: string;
}

export interface CaseFile {
  readonly tx: Tx;
  readonly vault: Vault;
  readonly statuses: Statuses;
  readonly today: string;
  /** The case with the changes so far. */
  readonly row: CaseRow;
  requireVersion(version: number): void;
  set(changes: Partial<CaseRow>): void;
  /** Sets the status alone. The caller records why. */
  enter(status: StatusRow): void;
  /** Adds to the history, and gives the entry's position. */
  record(step: Step, body?: Partial<EntryBody>): Promise<number>;
  emit<Type extends EventType>(type: Type, data?: EventPayloads[Type]): Promise<void>;
}

/** Changes cases in one transaction: all of them, or none. */
export async function changeCases(
  desk: Desk,
  actor: Actor,
  ids: string[],
  change: (file: CaseFile) => Promise<void>,
): Promise<number> {
  const { scope } = actor;
  const vault = await desk.keyring.vaultOf(scope.organisationId);
  const today = desk.today(actor.timeZone);

  async function changeOne(tx: Tx, statuses: Statuses, id: string): Promise<boolean> {
    const locked = found(await queries.lockCase(tx, scope, id), 'case');
    const at = instant(desk.clock);
    const changes: Partial<CaseRow> = {};
    await change({
      tx,
      vault,
      statuses,
      today,
      get row() {
        return { ...locked, ...changes };
      },
      requireVersion(version) {
        if (version !== locked.version) throw stale('case');
      },
      set: (more) => void Object.assign(changes, more),
      enter: (status) => void Object.assign(changes, { statusId: status.id, statusSince: today }),
      async record(step, body) {
        const position = (await queries.lastPosition(tx, locked)) + 1;
        const entry = { caseId: id, position, step, at };
        await queries.insertEntry(tx, sealEntry(vault, entry, { actorName: actor.name, ...body }));
        changes.updatedAt = at;
        // A note or a download changes nothing that another person's edit could overwrite.
        if (step !== 'NOTE' && step !== 'FILE_COLLECTED') changes.version = locked.version + 1;
        return position;
      },
      emit: (type, data) => desk.outbox.add(tx, scope, type, id, data),
    });
    if (Object.keys(changes).length === 0) return false;
    const entered = changes.statusId && statuses.find(changes.statusId);
    // Held, so that it is not deleted as unused in the instant that the case enters it.
    if (entered && !isFixed(entered) && !(await holdStatus(tx, entered.id))) throw stale('case');
    await queries.updateCase(tx, locked, changes);
    return true;
  }

  return desk.db.transaction(async (tx) => {
    const statuses = await loadStatuses(tx);
    let changed = 0;
    // Always in the same order, so that two bulk changes cannot wait for each other.
    for (const id of ids.toSorted()) if (await changeOne(tx, statuses, id)) changed++;
    return changed;
  });
}
